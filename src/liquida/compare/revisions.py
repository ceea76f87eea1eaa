"""The revisions to compare, and what they stored."""

from collections.abc import Sequence

from liquida.errors import UsageError
from liquida.language import english
from liquida.periods import Period
from liquida.rulebook.definition import load_rulebook
from liquida.sql import connect
from liquida.warehouse.catalog import file_rows
from liquida.warehouse.lookup import one_revision
from liquida.warehouse.records import Revision, read_revision
from liquida.warehouse.store import Warehouse


def two_revisions(
    warehouse: Warehouse, period: Period, numbers: Sequence[int]
) -> tuple[Revision, Revision]:
    """The last two, unless `numbers` names others."""
    if len(numbers) not in (0, 2):
        raise UsageError(
            english("Name two revisions, such as 1 2, or none to compare the last two.")
        )
    if numbers:
        before, after = (one_revision(warehouse, period, number) for number in numbers)
        return before, after
    last = one_revision(warehouse, period)
    if last.number == 1:
        raise UsageError(
            english(
                "{period} has only revision 1, so there is nothing to compare. "
                "Correct an input and settle again, or try a change with `liquida what-if`.",
                period=period.name,
            )
        )
    return one_revision(warehouse, period, last.number - 1), last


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
