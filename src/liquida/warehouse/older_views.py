"""The small views that an older revision lacks, worked out from its own figures and kept."""

import hashlib
from contextlib import suppress
from pathlib import Path

import duckdb

from liquida import __version__
from liquida.errors import LiquidaError
from liquida.language import english
from liquida.progress import warn
from liquida.rulebook.views import View
from liquida.sql import connect, literal
from liquida.warehouse import disk
from liquida.warehouse.catalog import file_rows
from liquida.warehouse.records import Revision


def derived_rows(cache: Path, revision: Revision, view: View) -> str | None:
    """A query for the rows, or None if the revision has them or they cannot be derived.

    The database is built anew after every settlement, so the rows are kept in the cache.
    """
    if view.large or view.name in revision.views:
        return None
    rulebook, period = revision.rulebook, revision.period
    published = (each.name for each in rulebook.calculation(period.kind).views)
    if view.name not in rulebook.older_views or view.name not in published:
        return None
    key = hashlib.sha256(repr((__version__, revision.sha256, view)).encode()).hexdigest()[:24]
    for path in cache.glob(f"{key}-*.parquet"):
        if path.stem == f"{key}-{disk.sha256(path)[:24]}":
            return f"FROM {file_rows(path)}"
    from liquida.warehouse.revision_tables import RevisionTables  # Loads Jinja.

    try:
        rows = f"""
            SELECT *, {literal(period.kind)} AS kind, {literal(period.name)} AS period,
                {revision.number} AS revision
            FROM ({RevisionTables(revision).view(view.name)})
        """
        with connect() as con:
            con.execute(f"CREATE TABLE derived AS {rows}")
            return _kept(con, cache, key) or rows
    except (LiquidaError, ValueError, duckdb.Error) as error:
        warn(
            english(
                "The view {view} lacks the rows of {folder}: {cause:t}",
                view=view.name,
                folder=revision.folder,
                cause=error,
            )
        )
        return None


def _kept(con: duckdb.DuckDBPyConnection, cache: Path, key: str) -> str | None:
    """The file is named by its hash too, so that a damaged one is never read."""
    with suppress(OSError, duckdb.IOException), disk.scratch_folder(cache / key) as scratch:
        draft = scratch / "rows.parquet"
        con.execute(f"COPY derived TO {literal(draft)}")
        path = draft.replace(cache / f"{key}-{disk.sha256(draft)[:24]}.parquet")
        return f"FROM {file_rows(path)}"
    return None
