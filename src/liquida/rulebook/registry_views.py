"""The registries as views, so that a report can name and group what the results refer to."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from liquida.rulebook.fields import KIND, described
from liquida.rulebook.tables import SQL_TYPES, Table
from liquida.rulebook.views import Field, View

_PUBLISHED = ("agents", "units", "nodes", "meters")


@dataclass(frozen=True)
class RegistryView(View):
    """Read from a revision's stored inputs, so that every revision has it.

    `renamed` has the input's own name for a column that the view calls otherwise.
    """

    renamed: Mapping[str, str] = field(kw_only=True, compare=False)


def registry_views(tables: Iterable[Table]) -> list[RegistryView]:
    return [_view_of(table) for table in tables if table.name in _PUBLISHED]


def _view_of(table: Table) -> RegistryView:
    # In every view, `kind` is the kind of calculation.
    own_kind = f"{table.subject}_{KIND.name}"
    key = (table.subject, "valid_from")
    columns = [*map(table.column, key), *(c for c in table.columns if c.name not in key)]
    fields = (
        Field(own_kind if c.name == KIND.name else c.stored_name, SQL_TYPES[c.type], c.description)
        for c in columns
    )
    return RegistryView(
        table.name,
        f"{table.description} One row per row of the registry that held on a day which the period"
        " read. Join it on kind and period too.",
        (*fields, described("file"), described("row_number", "BIGINT")),
        key_length=len(key),
        renamed={own_kind: KIND.name},
    )
