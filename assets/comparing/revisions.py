"""Finds the revisions that a command names."""

from collections.abc import Sequence

from liquida.assets.rulebook import load_rulebook
from liquida.assets.sql import connect
from liquida.assets.warehouse.catalog import file_rows
from liquida.assets.warehouse.checksums import refuse
from liquida.assets.warehouse.records import Revision, read_revision
from liquida.assets.warehouse.store import Warehouse
from liquida.errors import UsageError
from liquida.periods import DEFINITIVE, PRELIMINARY, Period


def one_revision(warehouse: Warehouse, period: Period, number: int | None = None) -> Revision:
    """The latest, unless `number` names another."""
    published = _published(warehouse, period)
    if number is None:
        refuse(warehouse.lost([period]))
        return published[-1]
    for revision in published:
        if revision.number == number:
            return revision
    numbers = ", ".join(str(revision.number) for revision in published)
    raise UsageError(f"{period} has no revision {number}. It has: {numbers}.")


def two_revisions(
    warehouse: Warehouse, period: Period, numbers: Sequence[int]
) -> tuple[Revision, Revision]:
    """The last two, unless `numbers` names others."""
    if len(numbers) not in (0, 2):
        raise UsageError("Name two revisions, such as 1 2, or none to compare the last two.")
    if numbers:
        before, after = (one_revision(warehouse, period, number) for number in numbers)
        return before, after
    refuse(warehouse.lost([period]))
    *earlier, last = _published(warehouse, period)
    if not earlier:
        raise UsageError(
            f"{period} has only revision {last.number}, so there is nothing to compare. "
            "Correct an input and settle again, or try a change with `liquida what-if`."
        )
    return earlier[-1], last


def stored_rows(revision: Revision, table: str) -> str | None:
    """An input table as SQL, if the revision has it."""
    path = f"inputs/{table}.parquet"
    if path not in revision.stored:
        return None
    revision.require_intact(path)
    return file_rows(revision.folder / path)


def studies_behind(revision: Revision) -> list[Revision]:
    """The revisions of the studies from which it took rows."""
    calculation = load_rulebook(revision.rules).calculation(revision.period.kind)
    tables = (stored_rows(revision, c.name) for c in calculation.carried if c.is_prerequisite)
    with connect() as con:
        folders = {
            folder
            for rows in filter(None, tables)
            for (folder,) in con.execute(f"select distinct file from {rows}").fetchall()
        }
    return [read_revision(revision.folder.parents[3] / folder) for folder in sorted(folders)]


def _published(warehouse: Warehouse, period: Period) -> list[Revision]:
    if published := warehouse.revisions(period):
        return published
    refuse(warehouse.lost([period]))
    others = dict.fromkeys(
        each.period.name
        for each in warehouse.revisions()
        if each.period.kind in (PRELIMINARY, DEFINITIVE)
    )
    advice = f"Settle it first, or choose from {', '.join(others)}" if others else "Settle it first"
    raise UsageError(f"{period} is not published in {warehouse.folder}. {advice}.")
