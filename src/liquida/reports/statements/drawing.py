"""The geometry of a statement's pictures, in percent. templates/statement.html draws it."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from itertools import groupby
from typing import cast

from liquida.reports.charts import MAX_DAYS_NUMBERED, Tick, strip_paths
from liquida.reports.statements.model import Cell, Table
from liquida.reports.statements.wording import Wording

MAX_BARS = 90
SHADES = ("#fdf3d0", "#fbdc94", "#f7b85e", "#ee8d43", "#d95f3b", "#b0383f", "#7c2248")
COLOURS = ("#2a6f97", "#e9a03b", "#4c9f70", "#b0383f", "#7d6bb0", "#8fc1d9", "#8a6d4b", "#9aa3ad")


@dataclass(frozen=True)
class Piece:
    series: int
    left: float
    width: float


@dataclass(frozen=True)
class Bar:
    label: Cell
    value: float
    pieces: list[Piece]


@dataclass(frozen=True)
class Bars:
    bars: list[Bar]
    low: float
    high: float
    zero: float


@dataclass(frozen=True)
class Heat:
    """`bounds` has the lowest value of each shade, and then the highest of all."""

    days: int
    hours: list[dict[str, str]]
    ticks: list[Tick]
    bounds: list[float]
    colours: list[str]


def _value(cell: Cell) -> float:
    return float(cell) if isinstance(cell, Decimal | float | int) else 0


def bars(table: Table) -> Bars:
    """Positive numbers stack to the right of zero, and negative ones to its left."""
    rows = [(row[0], [_value(cell) for cell in row[1:]]) for row in table.rows[:MAX_BARS]]
    if table.picture == "dots":
        low, high = (end(values[0] for _, values in rows) for end in (min, max))
    else:
        low = min(sum(min(value, 0) for value in values) for _, values in rows)
        high = max(sum(max(value, 0) for value in values) for _, values in rows)
    scale = 100 / (high - low) if high > low else 0
    drawn = []
    for label, values in rows:
        pieces, ends = [], {True: 0.0, False: 0.0}
        for series, value in enumerate(values):
            start = ends[value > 0]
            ends[value > 0] += value
            left = value if table.picture == "dots" else min(start, start + value)
            if value or table.picture == "dots":
                pieces.append(Piece(series, (left - low) * scale, abs(value) * scale))
        drawn.append(Bar(label, sum(values), pieces))
    return Bars(drawn, low, high, -low * scale)


def _quantiles(values: Sequence[float]) -> list[float]:
    return sorted({values[len(values) * step // len(SHADES)] for step in range(len(SHADES))})


def heat(table: Table, wording: Wording) -> Heat:
    """Each shade has about as many hours, so that one spike does not wash out the rest."""
    values = sorted(_value(cell) for row in table.rows for cell in row[1:] if cell is not None)
    starts = _quantiles(values)
    if len(starts) < len(SHADES):
        # One price fills several shades, and would hide the rare ones above it.
        starts = _quantiles(sorted(set(values)))
    colours = [
        SHADES[round(n * (len(SHADES) - 1) / max(len(starts) - 1, 1))] for n in range(len(starts))
    ]
    by_day: dict[date, Sequence[Cell]] = defaultdict(lambda: [None] * len(table.headings))
    by_day.update((cast(date, row[0]), row) for row in table.rows)
    first = min(by_day)
    days = [first + timedelta(days=n) for n in range((max(by_day) - first).days + 1)]

    def colour(cell: Cell) -> str:
        return "none" if cell is None else colours[bisect_right(starts, _value(cell)) - 1]

    hours = [
        strip_paths(colour(by_day[day][hour]) for day in days)
        for hour in range(1, len(table.headings))
    ]
    pattern = "d" if len(days) <= MAX_DAYS_NUMBERED else "MMM"
    ticks: list[Tick] = []
    for label, run in groupby(wording.day(day, pattern) for day in days):
        start = ticks[-1].end if ticks else 0
        ticks.append(Tick(label, start, start + len(list(run))))
    return Heat(len(days), hours, ticks, [*starts, values[-1]], colours)
