"""Checks a warehouse, and hands its tables to the writer of the target."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import duckdb

from liquida.errors import UsageError
from liquida.export.duckdb_file import export_to_file
from liquida.export.tables import tables_of
from liquida.inputs.extracts.credentials import Credentials
from liquida.language import english
from liquida.warehouse import checksums
from liquida.warehouse.records import standing
from liquida.warehouse.store import Warehouse


@dataclass(frozen=True)
class Exported:
    """`schema` is None for a file."""

    tables: int
    rows: int
    schema: str | None


def export(
    warehouse: Warehouse, target: str, *, history: bool = False, schema: str | None = None
) -> Exported:
    """`target` is a .duckdb file, a postgresql:// URL, or `${NAME}` for a variable with one."""
    credentials = Credentials()
    url = credentials.url(target)
    is_postgres = url.partition("://")[0].partition("+")[0] in ("postgres", "postgresql")
    if not is_postgres:
        _check_file(warehouse, url, schema)
    _check_warehouse(warehouse, history)
    with warehouse.connect() as con:
        # A database that had to be built in memory is kept read-only by an open transaction.
        with suppress(duckdb.TransactionException):
            con.execute("rollback")
        tables = tables_of(con, warehouse.market_name, history=history)
        if is_postgres:
            from liquida.export.postgres import export_to_postgres  # Loads SQLAlchemy.

            schema = export_to_postgres(con, tables, url, schema, credentials)
        else:
            export_to_file(con, tables, Path(url))
    return Exported(len(tables), sum(table.row_count for table in tables), schema)


def _check_file(warehouse: Warehouse, target: str, schema: str | None) -> None:
    if "://" in target or Path(target).suffix.lower() != ".duckdb":
        raise UsageError(
            english("Give --to a file that ends in .duckdb, or a URL that starts postgresql://.")
        )
    if schema is not None:
        raise UsageError(english("--schema is for PostgreSQL. A file has main and history."))
    warehouse.refuse_to_overwrite(Path(target))


def _check_warehouse(warehouse: Warehouse, history: bool) -> None:
    """An export has no hashes, so damage that entered it could no longer be found."""
    checksums.refuse(warehouse.lost(run.period for run in warehouse.recorded_runs()))
    if not (revisions := warehouse.revisions()):
        raise UsageError(
            english(
                "{folder} has nothing published, so nothing was exported.", folder=warehouse.folder
            )
        )
    for revision in revisions if history else standing(revisions):
        revision.require_intact("results/")
