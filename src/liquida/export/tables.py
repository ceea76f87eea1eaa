"""What an export holds, and which tables of a target an earlier one made."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime

from duckdb import DuckDBPyConnection

from liquida import __version__
from liquida.errors import UsageError
from liquida.language import english
from liquida.rulebook.fields import STAMP
from liquida.rulebook.views import Field
from liquida.sql import name

MAIN, HISTORY = "main", "history"
CONTENTS = "liquida_export"

_CONTENTS_FIELDS = (
    Field("schema_name", "VARCHAR", "main or history, as the warehouse calls the table's schema."),
    Field("table_name", "VARCHAR", "The table."),
    Field("row_count", "BIGINT", "How many rows it has."),
    Field("market", "VARCHAR", "The market that was exported."),
    Field("exported_at", "TIMESTAMP", "When it was exported, in UTC."),
    Field("product_version", "VARCHAR", "The version of Liquida that exported it."),
)
_RELATIONS = """
select schema_name, table_name, described.comment,
    list([column_name, data_type, coalesce(columns.comment, '')] order by column_index)
from duckdb_columns() as columns
join (
    select database_name, schema_name, table_name, comment from duckdb_tables()
    union all
    select database_name, schema_name, view_name, comment from duckdb_views() where not internal
) as described using (database_name, schema_name, table_name)
where database_name = 'warehouse' and schema_name in ?
group by all
order by schema_name desc, table_name
"""

# A table's schema, as the warehouse calls it, and its name.
Place = tuple[str, str]


@dataclass(frozen=True)
class Table:
    """`source` names its rows on the warehouse's connection."""

    place: Place
    description: str
    fields: Sequence[Field]
    source: str
    row_count: int


def tables_of(con: DuckDBPyConnection, market: str, *, history: bool) -> list[Table]:
    """Every view of the warehouse, and last a table that lists them."""
    tables = []
    schemas = [MAIN, HISTORY] if history else [MAIN]
    for schema, table, description, columns in con.execute(_RELATIONS, [schemas]).fetchall():
        source = f"warehouse.{schema}.{name(table)}"
        [(rows,)] = con.execute(f"select count(*) from {source}").fetchall()
        fields = [Field(*column) for column in columns]
        tables.append(Table((schema, table), description or "", fields, source, rows))
    columns = ", ".join(f"{field.name} {field.sql_type}" for field in _CONTENTS_FIELDS)
    con.execute(f"create temp table {CONTENTS} ({columns})")
    stamp = market, datetime.now(UTC).replace(tzinfo=None), __version__
    con.executemany(
        f"insert into temp.{CONTENTS} values (?, ?, ?, ?, ?, ?)",
        [(*table.place, table.row_count, *stamp) for table in tables],
    )
    description = "One row per table of this export. The next export replaces only these."
    contents = Table(
        (MAIN, CONTENTS), description, _CONTENTS_FIELDS, f"temp.{CONTENTS}", len(tables)
    )
    return [*tables, contents]


def has_contents(present: Mapping[Place, Collection[str]]) -> bool:
    """Whether a target, given as each table's columns, holds an earlier export."""
    return {field.name for field in _CONTENTS_FIELDS} <= set(present.get((MAIN, CONTENTS), ()))


def left_behind(
    tables: Sequence[Table], present: Mapping[Place, Collection[str]], listed: Collection[Place]
) -> list[Place]:
    """An earlier export's tables that this one lacks. Raises if another's table is in the way."""
    stamp = {field.name for field in STAMP}
    ours = {place for place in listed if stamp <= set(present.get(place, ()))}
    ours |= {(MAIN, CONTENTS)} if has_contents(present) else set()
    wanted = {table.place for table in tables}
    if theirs := sorted(table for _schema, table in (wanted & set(present)) - ours):
        raise UsageError(
            english(
                "The target has tables that Liquida did not make, and that it would have to"
                " replace: {tables}. Nothing was changed. Name another file, or another --schema.",
                tables=", ".join(dict.fromkeys(theirs)),
            )
        )
    return sorted(ours - wanted)
