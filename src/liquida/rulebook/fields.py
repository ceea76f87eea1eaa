"""Columns shared by the views that Python writes, described as in the dbt models."""

from liquida.rulebook.model_views import SHARED, descriptions
from liquida.rulebook.views import Field

KIND = Field("kind", "VARCHAR", "The kind of calculation, such as preliminary or definitive.")
PERIOD = Field("period", "VARCHAR", "What the calculation covers, such as 2025-01 or 2025.")
REVISION = Field("revision", "INTEGER", "The revision of that kind and period, from 1.")
STAMP = (KIND, PERIOD, REVISION)


def described(name: str, sql_type: str = "VARCHAR", rules: str = SHARED) -> Field:
    """A column that has a doc block in the dbt project."""
    return Field(name, sql_type, descriptions(rules)[name])


def number(name: str, description: str) -> Field:
    return Field(name, "DOUBLE", description)
