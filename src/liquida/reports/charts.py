"""The geometry of charts. templates/charts.html draws it."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from itertools import groupby

from liquida.language import current

MAX_DAYS_NUMBERED = 31
_MOST_STEPS = 5


@dataclass(frozen=True)
class Tick:
    """A label over the cells from `start` up to `end`."""

    label: str
    start: int
    end: int


@dataclass(frozen=True)
class Plot:
    """Values against those expected, in a box that is one unit wide for each day and 100 high.

    A day has one value or several. `margins` are the half widths of a band around the expected.
    """

    title: str
    days: Sequence[date]
    seen: Mapping[date, Sequence[float]]
    expected: Mapping[date, Sequence[float]]
    marked: Sequence[date]
    margins: Mapping[date, float]

    @cached_property
    def ends(self) -> tuple[float, float]:
        """The lowest and the highest value of the scale, which always holds zero."""
        values = [v for each in (self.seen, self.expected) for day in each.values() for v in day]
        values += [self.expected[d][0] + s * m for d, m in self.margins.items() for s in (-1, 1)]
        lowest, highest = min(0, *values), max(0, *values)
        return lowest, highest if highest > lowest else lowest + 1

    def line(self, values: Mapping[date, Sequence[float]]) -> str:
        """An SVG path of steps, which breaks where a day is missing."""
        path = ""
        for x, day in enumerate(self.days):
            is_joined = x > 0 and self.days[x - 1] in values
            for nth, value in enumerate(values.get(day, ()), start=1):
                path += f"V{self._y(value)}" if is_joined or nth > 1 else f"M{x} {self._y(value)}"
                path += f"H{x + nth / len(values[day]):.2f}"
        return path

    @property
    def band(self) -> str:
        return "".join(
            f"M{self.days.index(day)} {self._y(self.expected[day][0] + margin)}"
            f"h1V{self._y(self.expected[day][0] - margin)}h-1z"
            for day, margin in sorted(self.margins.items())
        )

    @property
    def marks(self) -> str:
        return "".join(f"M{self.days.index(day)} 0h1v100h-1z" for day in self.marked)

    def _y(self, value: float) -> float:
        lowest, highest = self.ends
        return round(98 - 96 * (value - lowest) / (highest - lowest), 1)


@dataclass(frozen=True)
class Series:
    """A value for each month, or None where there is none."""

    label: str
    values: Sequence[float | None]


@dataclass(frozen=True)
class MonthChart:
    """Series by month, as lines or as stacked columns. Heights are in percent, from the top."""

    title: str
    unit: str
    series: Sequence[Series]
    decimals: int
    is_stacked: bool = False

    @property
    def totals(self) -> list[float]:
        return [sum(values) for values in self._by_month]

    @cached_property
    def levels(self) -> list[float]:
        """Round numbers that span the values. Columns need zero among them, and lines do not.

        >>> MonthChart("", "", [Series("", [15.2, 16.9])], 2).levels
        [15.0, 15.5, 16.0, 16.5, 17.0]
        """
        reach = [value for values in self._by_month for value in values] or [0]
        if self.is_stacked:
            reach = [sum(end(v, 0) for v in each) for each in self._by_month for end in (min, max)]
        lowest, highest = min(reach), max(reach)
        # A price that barely moves must not look as if it swung.
        span = max(highest - lowest, abs(highest) / 20, 10**-self.decimals * _MOST_STEPS)
        power = 10 ** math.floor(math.log10(span / _MOST_STEPS))
        step = next(n * power for n in (1, 2, 5, 10) if span / (n * power) <= _MOST_STEPS)
        first, last = math.floor(lowest / step), math.ceil(highest / step)
        return [round(n * step, 9) for n in range(first, max(last, first + 1) + 1)]

    def y(self, value: float) -> float:
        return round(100 * (self.levels[-1] - value) / (self.levels[-1] - self.levels[0]), 2)

    def blocks(self, month: int) -> list[tuple[int, float, float]]:
        """Each series' number, top and height. Positives stack up from zero, and negatives down."""
        blocks, ends = [], {True: 0.0, False: 0.0}
        for number, series in enumerate(self.series):
            if value := series.values[month]:
                start = ends[value > 0]
                ends[value > 0] += value
                top, bottom = sorted((self.y(start), self.y(start + value)))
                blocks.append((number, top, round(bottom - top, 2)))
        return blocks

    @property
    def _by_month(self) -> list[list[float]]:
        months = zip(*(series.values for series in self.series), strict=True)
        return [[value for value in values if value is not None] for values in months]


def day_ticks(days: Sequence[date]) -> list[Tick]:
    """A tick for each day of a month, or for each month of a longer period."""
    is_short = len(days) <= MAX_DAYS_NUMBERED
    return _runs(str(day.day) if is_short else short_month(day.month) for day in days)


def short_month(number: int) -> str:
    from babel.dates import get_month_names  # Slow to import, and a month's page needs none.

    return str(get_month_names("abbreviated", locale=current())[number])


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
