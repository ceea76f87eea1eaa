"""Finds a file of readings that a slipped year has put, whole, far from the market's other data."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from typing import TYPE_CHECKING

from liquida.findings import Finding, Severity
from liquida.inputs.sources import Fault
from liquida.language import english
from liquida.rulebook.shared_tables import READINGS

if TYPE_CHECKING:
    from liquida.inputs.inventory import IndexedFile

_FAR_MONTHS = 24


def far_files(
    files: Sequence[IndexedFile], wanted: Collection[str] = ()
) -> Iterator[tuple[IndexedFile, Fault]]:
    """Each file of readings that is alone in a stretch of months, when another has more data.

    Of two stretches with as much data, the one that has a `wanted` month is the market's.
    """
    # A table that is read over many years says nothing of when the market is.
    series = [each for each in files if not each.table.span]
    held = {(each.table.name, month) for each in series for month in each.entry.months}
    stretches = _stretches(sorted({month for _, month in held}))

    def weight(stretch: list[str]) -> tuple[int, bool]:
        return sum(month in stretch for _, month in held), any(m in stretch for m in wanted)

    readings = [each for each in series if each.table.name == READINGS.name and each.entry.months]
    for stretch in stretches:
        own = [each for each in readings if each.entry.months[0] in stretch]
        main = max(stretches, key=weight)
        if len(own) == 1 and own[0].entry.months[-1] in stretch and weight(stretch) < weight(main):
            yield own[0], _fault(own[0], main)


def _stretches(months: Sequence[str]) -> list[list[str]]:
    """
    >>> _stretches(["2024-01", "2025-06", "2052-01"])
    [['2024-01', '2025-06'], ['2052-01']]
    """
    stretches: list[list[str]] = []
    for month in months:
        if not stretches or _number(month) - _number(stretches[-1][-1]) > _FAR_MONTHS:
            stretches.append([])
        stretches[-1].append(month)
    return stretches


def _number(month: str) -> int:
    return int(month[:4]) * 12 + int(month[5:])


def _fault(far: IndexedFile, main: Sequence[str]) -> Fault:
    message = english(
        "The file's readings begin in {month}, far from the market's other data, which begin in "
        "{first}. If the year slipped, correct it.",
        month=far.entry.months[0],
        first=main[0],
    )
    return Fault(Finding("stray_record", Severity.WARNING, message, file=far.file.name))
