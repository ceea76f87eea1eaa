"""A market's own models: dbt's SQL and YAML, built as tables of the run and published as views."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal

import duckdb
from duckdb import DuckDBPyConnection
from pydantic import AliasChoices, BaseModel, ConfigDict
from pydantic import Field as Key

from liquida.language import english
from liquida.rulebook.fields import STAMP
from liquida.rulebook.views import Field, View
from liquida.run.extensions.documents import ExtensionError, read_yaml, validated
from liquida.run.extensions.queries import Compiler, Query
from liquida.run.extensions.sandbox import run_apart
from liquida.sql import name

# What Parquet, any DuckDB client and PostgreSQL all hold. Another type is published as text.
_PORTABLE = re.compile(
    r"(BOOLEAN|(TINY|SMALL|BIG|HUGE)INT|INTEGER|FLOAT|DOUBLE|DECIMAL\(\d+, ?\d+\)|VARCHAR|DATE|TIME"
    r"|TIMESTAMP)(\[\])?"
)
_TESTS = AliasChoices("data_tests", "tests")

Test = str | dict[str, dict[str, Any]]


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Config(_Strict):
    """All but an `ephemeral` model is stored with the revision, however it is materialized."""

    materialized: Literal["view", "table", "ephemeral"] = "table"
    contract: dict[str, bool] = {}
    meta: dict[str, Any] = {}
    tags: str | list[str] = []


class Column(_Strict):
    name: str
    description: str = ""
    data_type: str | None = None
    tests: list[Test] = Key(default=[], validation_alias=_TESTS)
    config: Config = Config()
    meta: dict[str, Any] = {}


class Properties(_Strict):
    """What a YAML file says of one model."""

    name: str
    description: str = ""
    columns: list[Column] = []
    tests: list[Test] = Key(default=[], validation_alias=_TESTS)
    config: Config = Config()
    meta: dict[str, Any] = {}


class _PropertiesFile(_Strict):
    version: int = 2
    models: list[Properties] = []
    # dbt needs them declared. Here `source` knows the tables already.
    sources: list[Any] = []


@dataclass(frozen=True)
class Model:
    """`described_in` is the file of its `properties`."""

    query: Query
    properties: Properties
    described_in: str
    is_published: bool

    @property
    def table(self) -> str:
        return f"main.{self.properties.name.lower()}"

    def build(self, con: DuckDBPyConnection, variables: Mapping[str, Any]) -> None:
        declared = {column.name.lower(): column for column in self.properties.columns}

        def converted(column: str, kind: str, value: str) -> str:
            described = declared.get(column.lower())
            if described and described.data_type:
                kind = self._type_named(con, described.data_type)
            if kind == "TIMESTAMP WITH TIME ZONE":
                return f"{value}::timestamp"
            return f"{value}::{kind}" if _PORTABLE.fullmatch(kind) else f"{value}::varchar"

        rows = run_apart(con, self.query, variables, converted)
        given = [label.lower() for label in rows.column_names]
        for stamp in (each.name for each in STAMP if each.name in given and self.is_published):
            message = english(
                'Every view gets a column "{column}" of its own. Rename the one in this model.',
                column=stamp,
            )
            raise ExtensionError(self.query.file, message)
        for column in (each for each in declared if each not in given):
            file = self.query.file
            message = english('{file} gives no column "{column}".', file=file, column=column)
            raise ExtensionError(self.described_in, message)
        con.register("_model", rows)
        con.execute(f"create or replace table main.{name(self._name)} as from _model")
        con.unregister("_model")

    def view(self, con: DuckDBPyConnection) -> View:
        """Call it once the model is built."""
        texts = {column.name.lower(): column.description for column in self.properties.columns}
        fields = tuple(
            Field(column, kind, " ".join(texts.get(column.lower(), "").split()))
            for column, kind, *_ in con.sql(f"describe main.{name(self._name)}").fetchall()
        )
        description = " ".join(self.properties.description.split()) or self.query.file
        return View(self._name, description, fields, key_length=0)

    @property
    def _name(self) -> str:
        return self.properties.name.lower()

    def _type_named(self, con: DuckDBPyConnection, text: str) -> str:
        try:
            return str(con.sqltype(text))
        except duckdb.Error:
            message = english('"{type}" is not a type of DuckDB.', type=text)
            raise ExtensionError(self.described_in, message) from None


def read_properties(file: str, text: str) -> Iterator[Properties]:
    yield from validated(_PropertiesFile, read_yaml(file, text), file).models


def read_model(
    compiler: Compiler, file: str, text: str, properties: Properties, described_in: str
) -> Model:
    configs = [properties.config]

    def config(**options: object) -> str:
        configs.append(validated(Config, configs[-1].model_dump() | options, file))
        return ""

    query = compiler.query(file, compiler.render(file, text, config=config))
    return Model(query, properties, described_in, configs[-1].materialized != "ephemeral")
