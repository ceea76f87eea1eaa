"""Finds the revision that a command names."""

from dataclasses import replace

from liquida.errors import UsageError
from liquida.language import english
from liquida.periods import DEFINITIVE, PRELIMINARY, Period
from liquida.warehouse import checksums
from liquida.warehouse.records import Revision, is_revision_folder, read_revision
from liquida.warehouse.store import Warehouse

_MOST_SUGGESTED = 14


def one_revision(
    warehouse: Warehouse, period: Period, number: int | None = None, settle: str = "liquida settle"
) -> Revision:
    """The latest, unless `number` names another. `settle` is the command that would publish it.

    Only its manifest is checked here. Each file is checked when it is read.
    """
    latest = warehouse.latest_number(period)
    if not latest:
        said = [
            english(
                "{period} is not published. Settle it with `{command}`.",
                period=period.name,
                command=settle,
            )
        ]
        if names := _settlements(warehouse)[-_MOST_SUGGESTED:]:
            said.append(english("What is published: {names}.", names=", ".join(names)))
        raise UsageError(" ".join(said))
    if number is None:
        number = latest
    if not 1 <= number <= latest:
        raise UsageError(
            english(
                "{period} has no revision {number}. Its latest is {latest}.",
                period=period,
                number=number,
                latest=latest,
            )
        )
    folder = warehouse.folder_of(period, number)
    if not folder.is_dir():
        checksums.refuse([checksums.Damage(folder, checksums.MISSING)])
    return read_revision(folder)


def definitive_over(warehouse: Warehouse, month: Period) -> Period | None:
    """The year whose published definitive settlement has replaced a preliminary one."""
    if month.kind != PRELIMINARY:
        return None
    # A market's year may start in the calendar year before the one that names it.
    for year in (month.first_day.year, month.first_day.year + 1):
        period = replace(month, kind=DEFINITIVE, name=str(year))
        folder = warehouse.folder_of(period, warehouse.latest_number(period))
        if folder.is_dir() and month.name in read_revision(folder).period.months:
            return period
    return None


def _settlements(warehouse: Warehouse) -> list[str]:
    return list(
        dict.fromkeys(
            folder.parent.name
            for kind in (PRELIMINARY, DEFINITIVE)
            for folder in sorted(warehouse.folder.glob(f"revisions/{kind}/*/*"))
            if is_revision_folder(folder)
        )
    )
