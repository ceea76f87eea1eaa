"""Exports to one DuckDB file that needs no other."""

from collections.abc import Sequence
from pathlib import Path

import duckdb

from liquida.errors import LiquidaError
from liquida.export.tables import CONTENTS, Place, Table, has_contents, left_behind
from liquida.language import english
from liquida.sql import literal, name
from liquida.warehouse.database import STORAGE_VERSION
from liquida.warehouse.disk import replacing

# DuckDB ignores the case of a name.
_PRESENT = """
select lower(schema_name), lower(table_name), list(column_name) from duckdb_columns()
where database_name = 'target' and not internal group by all
"""


def export_to_file(con: duckdb.DuckDBPyConnection, tables: Sequence[Table], path: Path) -> None:
    """A new file appears whole. One that exists is changed in one transaction."""
    try:
        if path.is_file() and path.stat().st_size:
            _write(con, tables, path, "TYPE duckdb")
        else:
            with replacing(path) as draft:
                _write(con, tables, draft, STORAGE_VERSION)
    except duckdb.Error as error:
        raise LiquidaError(
            english(
                "{path} cannot be written: {cause}. Close it if it is open in another program,"
                " or name another file.",
                path=path,
                cause=str(error).rstrip("."),
            )
        ) from error


def _write(con: duckdb.DuckDBPyConnection, tables: Sequence[Table], path: Path, how: str) -> None:
    con.execute(f"attach {literal(path.resolve())} as target ({how}); begin")
    try:
        present = {(s, table): columns for s, table, columns in con.execute(_PRESENT).fetchall()}
        listing = f"select lower(schema_name), lower(table_name) from target.main.{CONTENTS}"
        listed = con.execute(listing).fetchall() if has_contents(present) else []
        for place in left_behind(tables, present, listed):
            con.execute(f"drop table {_named(place)}")
        for table in tables:
            target = _named(table.place)
            con.execute(f"create schema if not exists target.{table.place[0]}")
            con.execute(f"create or replace table {target} as from {table.source}")
            con.execute(f"comment on table {target} is {literal(table.description)}")
            for field in table.fields:
                column = f"{target}.{name(field.name)}"
                con.execute(f"comment on column {column} is {literal(field.description)}")
        con.execute("commit; checkpoint target; detach target")
    except BaseException:
        # Closing rolls back, and lets go of the file before its draft is removed.
        con.close()
        raise


def _named(place: Place) -> str:
    return f"target.{place[0]}.{name(place[1])}"
