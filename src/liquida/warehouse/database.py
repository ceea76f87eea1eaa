"""`warehouse.duckdb`: never written in place, but built anew and swapped in."""

import hashlib
import shutil
from contextlib import suppress
from pathlib import Path

import duckdb

from liquida import sql
from liquida.warehouse import disk
from liquida.warehouse.catalog import Catalog

# So that older clients open the file too.
STORAGE_VERSION = "STORAGE_VERSION 'v1.0.0'"


def is_current(database: Path, catalog: Catalog) -> bool:
    """Whether the file is, byte for byte, the one that was built from this catalog."""
    return not _stale_parts(database, catalog)


def rebuild(database: Path, catalog: Catalog, scratch: Path) -> None:
    """Replace the file. The caller holds its lock; readers keep the one that they opened."""
    with disk.scratch_folder(scratch), sql.connect() as con:
        draft = scratch / database.name
        # An issue or an unchanged run moves no result, and a copy is far quicker than a rebuild.
        if keeps_results := _stale_parts(database, catalog) == {"logs"}:
            shutil.copyfile(database, draft)
        con.execute(f"ATTACH {sql.literal(draft)} AS warehouse ({STORAGE_VERSION})")
        _fill(con, catalog, only_logs=keeps_results)
        con.execute("CHECKPOINT warehouse; USE memory; DETACH warehouse")
        disk.seal(draft)
        stamp = _stamp(draft, catalog)
        _log_file(database).unlink(missing_ok=True)
        disk.replace_sealed(draft, database)
        disk.replace_bytes(_stamp_file(database), stamp)


def open_file(database: Path) -> duckdb.DuckDBPyConnection:
    # Connecting by path would share any older, replaced file that this process still has open.
    con = sql.connect()
    con.execute(f"ATTACH {sql.literal(database)} AS warehouse (READ_ONLY); USE warehouse")
    return con


def open_in_memory(catalog: Catalog) -> duckdb.DuckDBPyConnection:
    """The same database, for a folder in which the file cannot be brought up to date."""
    con = sql.connect()
    con.execute("ATTACH ':memory:' AS warehouse")
    _fill(con, catalog)
    con.execute("BEGIN TRANSACTION READ ONLY")
    return con


def _fill(con: duckdb.DuckDBPyConnection, catalog: Catalog, *, only_logs: bool = False) -> None:
    con.execute("USE warehouse; BEGIN")
    try:
        con.execute(";\n".join(catalog.logs() if only_logs else catalog.statements()))
    except duckdb.Error:
        for revision in catalog.revisions:
            revision.require_intact()
        raise
    con.execute("COMMIT")


def _stale_parts(database: Path, catalog: Catalog) -> set[str]:
    with suppress(OSError):
        if not _log_file(database).exists():
            stamped = _stamp_file(database).read_bytes().splitlines()
            lines = _stamp(database, catalog).splitlines()
            return {line.split()[0].decode() for line in lines if line not in stamped}
    return {"database"}


def _stamp(database: Path, catalog: Catalog) -> bytes:
    results, logs = (hashlib.sha256(each).hexdigest() for each in catalog.identities())
    return f"sources {results}\nlogs {logs}\ndatabase {disk.sha256(database)}\n".encode()


def _stamp_file(database: Path) -> Path:
    return database.with_suffix(".stamp")


def _log_file(database: Path) -> Path:
    return database.with_name(f"{database.name}.wal")
