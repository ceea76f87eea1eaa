"""Exports to a PostgreSQL schema, in one transaction.

A table that is there is emptied and filled, and never dropped and made again. So its grants and
indexes stay, as do the views built on it, and readers see the last export until this one is whole.
"""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from duckdb import DuckDBPyConnection

from liquida.errors import LiquidaError, UsageError
from liquida.export.tables import CONTENTS, HISTORY, MAIN, Place, Table, has_contents, left_behind
from liquida.inputs.extracts.credentials import Credentials
from liquida.inputs.extracts.database import open_database
from liquida.inputs.extracts.patience import CONNECT_SECONDS
from liquida.language import english
from liquida.progress import tracked
from liquida.rulebook.views import Field
from liquida.sql import literal, name

# psycopg2 has no type annotations.
Cursor = Any

_MAX_NAME_BYTES = 63
_LOCK_SECONDS = 60
# As PostgreSQL's format_type spells them.
_TYPES = {
    "VARCHAR": "text",
    "BOOLEAN": "boolean",
    "DOUBLE": "double precision",
    "FLOAT": "real",
    "DATE": "date",
    "TIME": "time without time zone",
    "TIMESTAMP": "timestamp without time zone",
    "TIMESTAMP WITH TIME ZONE": "timestamp with time zone",
    "INTERVAL": "interval",
    "BIGINT": "bigint",
    "UINTEGER": "bigint",
    **dict.fromkeys(("TINYINT", "SMALLINT", "INTEGER", "UTINYINT", "USMALLINT"), "integer"),
    **dict.fromkeys(("HUGEINT", "UHUGEINT", "UBIGINT"), "numeric"),
}
_PRESENT = """
select nspname, relname, attname, format_type(atttypid, atttypmod)
from pg_class
join pg_namespace on pg_namespace.oid = relnamespace
left join pg_attribute on attrelid = pg_class.oid and attnum > 0 and not attisdropped
where nspname = any(%s)
"""
_ARRAY = r"""
'{{' || array_to_string([
    coalesce('"' || replace(replace(item::varchar, '\', '\\'), '"', '\"') || '"', 'NULL')
    for item in {column}
], ',') || '}}'
"""


def export_to_postgres(
    con: DuckDBPyConnection,
    tables: Sequence[Table],
    url: str,
    schema: str | None,
    credentials: Credentials,
) -> str:
    """Returns the schema, which by default is the connection's own."""
    try:
        engine = open_database(re.sub(r"^[\w+]+", "postgresql", url), {}, CONNECT_SECONDS, Path())
        with closing(engine.raw_connection()) as target, TemporaryDirectory() as scratch:
            cursor = target.cursor()
            cursor.execute(f"SET client_encoding = 'UTF8'; SET lock_timeout = '{_LOCK_SECONDS}s'")
            schemas = _schemas(_own_schema(cursor) if schema is None else schema)
            _Export(con, cursor, schemas, Path(scratch, "rows.csv")).write(tables)
            target.commit()
            return schemas[MAIN]
    except LiquidaError:
        raise
    except Exception as error:
        cause = credentials.cause(error)
    # Raised out here, so that the driver's error, which may hold a secret, is not behind it.
    raise LiquidaError(english("Nothing was exported to PostgreSQL: {cause}", cause=cause))


def _own_schema(cursor: Cursor) -> str:
    """A search path may name a schema that is yet to be made."""
    cursor.execute(
        "select coalesce(current_schema(),"
        " (parse_ident(split_part(current_setting('search_path'), ',', 1)))[1])"
    )
    return str(cursor.fetchone()[0])


def _schemas(schema: str) -> dict[str, str]:
    history = HISTORY if schema == "public" else f"{schema}_{HISTORY}"
    if not schema or len(history.encode()) > _MAX_NAME_BYTES:
        raise UsageError(english("Give --schema a name of 1 to 55 letters."))
    return {MAIN: schema, HISTORY: history}


@dataclass(frozen=True)
class _Export:
    con: DuckDBPyConnection
    cursor: Cursor
    schemas: Mapping[str, str]
    scratch: Path

    def write(self, tables: Sequence[Table]) -> None:
        cursor = self.cursor
        cursor.execute(
            "select pg_advisory_xact_lock(hashtext(%s))", [self._named((MAIN, CONTENTS))]
        )
        present, listed = self._present(), []
        if has_contents(present):
            cursor.execute(f"select schema_name, table_name from {self._named((MAIN, CONTENTS))}")
            listed = cursor.fetchall()
        for place in left_behind(tables, present, listed):
            cursor.execute(f"drop table {self._named(place)}")
        for schema in {self.schemas[table.place[0]] for table in tables}:
            # Even "if not exists" needs the right to create schemas, which a writer may lack.
            cursor.execute("select from pg_namespace where nspname = %s", [schema])
            if not cursor.rowcount:
                cursor.execute(f"create schema {name(schema)}")
        for table in tracked(tables, english("tables exported")):
            self._make_room(table, present.get(table.place))
            self._fill(table)

    def _present(self) -> dict[Place, dict[str, str]]:
        """The type of each column of each relation in the two schemas."""
        ours = {theirs: ours for ours, theirs in self.schemas.items()}
        present: dict[Place, dict[str, str]] = defaultdict(dict)
        self.cursor.execute(_PRESENT, [list(ours)])
        for schema, table, column, kind in self.cursor.fetchall():
            present[ours[schema], table][column] = kind
        return dict(present)

    def _make_room(self, table: Table, columns: Mapping[str, str] | None) -> None:
        target, run = self._named(table.place), self.cursor.execute
        run(f"create table {target} ()" if columns is None else f"delete from {target}")
        comments = {f"table {target}": table.description}
        for field in table.fields:
            column, kind = name(field.name), postgres_type(field.sql_type)
            if (earlier := (columns or {}).get(field.name)) is None:
                run(f"alter table {target} add column {column} {kind}")
            elif earlier != kind:
                run(f"alter table {target} alter column {column} type {kind} using null")
            comments[f"column {target}.{column}"] = field.description
        for subject, text in comments.items():
            run(f"comment on {subject.replace('%', '%%')} is %s", [text])

    def _fill(self, table: Table) -> None:
        """Through DuckDB's own text, so that no cent passes through a float."""
        values = ", ".join(map(_as_postgres_reads, table.fields))
        self.con.execute(
            f"copy (select {values} from {table.source}) to {literal(self.scratch)} (header false)"
        )
        columns = ", ".join(name(field.name) for field in table.fields)
        with self.scratch.open("rb") as rows:
            copy = f"copy {self._named(table.place)} ({columns}) from stdin (format csv)"
            self.cursor.copy_expert(copy, rows, 1 << 20)

    def _named(self, place: Place) -> str:
        return f"{name(self.schemas[place[0]])}.{name(place[1])}"


def postgres_type(kind: str) -> str:
    """
    >>> [postgres_type(each) for each in ("DECIMAL(18,2)", "VARCHAR[]", "STRUCT(a DATE)", "UUID")]
    ['numeric(18,2)', 'text[]', 'jsonb', 'text']
    """
    if re.fullmatch(r"DECIMAL\(\d+,\d+\)", kind):
        return kind.replace("DECIMAL", "numeric")
    if kind.endswith("[]") and kind[:-2] in _TYPES:
        return f"{_TYPES[kind[:-2]]}[]"
    is_nested = kind.endswith("]") or kind.startswith(("STRUCT", "MAP"))
    return "jsonb" if is_nested else _TYPES.get(kind, "text")


def _as_postgres_reads(field: Field) -> str:
    column, kind = name(field.name), postgres_type(field.sql_type)
    if kind.endswith("[]"):
        return _ARRAY.format(column=column)
    return f"to_json({column})" if kind == "jsonb" else column
