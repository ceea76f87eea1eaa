"""The geometry of charts. templates/charts.html draws it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby

MAX_DAYS_NUMBERED = 31


@dataclass(frozen=True)
class Tick:
    """A label over the cells from `start` up to `end`."""

    label: str
    start: int
    end: int


def day_ticks(days: Sequence[date]) -> list[Tick]:
    """A tick for each day of a month, or for each month of a longer period."""
    is_short = len(days) <= MAX_DAYS_NUMBERED
    return _runs(str(day.day) if is_short else f"{day:%b}" for day in days)


def strip_paths(cells: Iterable[str]) -> dict[str, str]:
    """One SVG path for each kind of cell: a line along y = 0, in which neighbours merge.

    >>> strip_paths(["wet", "wet", "dry", "wet"])
    {'wet': 'M0 0h2M3 0h1', 'dry': 'M2 0h1'}
    """
    paths: dict[str, str] = defaultdict(str)
    for run in _runs(cells):
        paths[run.label] += f"M{run.start} 0h{run.end - run.start}"
    return dict(paths)


def hour_runs(hours: Iterable[int]) -> list[tuple[int, int]]:
    """Hours of the day as unbroken stretches, each up to but not including its end.

    >>> hour_runs([22, 23, 0, 5, 6])
    [(0, 1), (5, 7), (22, 24)]
    """
    chosen = set(hours)
    runs = _runs("in" if hour in chosen else "out" for hour in range(24))
    return [(run.start, run.end) for run in runs if run.label == "in"]


def _runs(labels: Iterable[str]) -> list[Tick]:
    runs, start = [], 0
    for label, cells in groupby(labels):
        end = start + len(list(cells))
        runs.append(Tick(label, start, end))
        start = end
    return runs
