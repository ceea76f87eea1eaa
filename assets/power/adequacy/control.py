"""The control-period study: the daily windows that hold most of a year's risk."""

from dataclasses import dataclass

import numpy as np

from liquida.assets.power.adequacy.system import InvalidSystemError, UnreachableTargetError
from liquida.assets.power.arrays import Floats, Indices

MONTHS, DAY = 12, 24
# Shares that equal the coverage on paper may add up to a few ulps less.
_TIE = 1e-12


@dataclass(frozen=True)
class Window:
    """A month's daily window, in which 18 and 22 mean 18:00 to 22:00.

    `hours` and `share` add up all the days of the month.
    """

    month: int
    from_hour: int
    to_hour: int
    hours: int
    share: float


@dataclass(frozen=True)
class ControlStudy:
    """The proposed windows, and the hourly risk behind them.

    `share` and `rank` are by the hour; rank 1 is the riskiest, the earliest on a tie.
    """

    share: Floats
    rank: Indices
    by_month_and_hour: Floats
    windows: tuple[Window, ...]
    covered: float


def study_control_periods(
    hourly_risk: Floats, month: Indices, hour: Indices, coverage: float = 0.95, wrap: bool = False
) -> ControlStudy:
    """At most one window a month, with the fewest hours in all that hold `coverage` of the risk.

    Among those, it takes the one that holds the most. `month` (1 to 12) and `hour` (0 to 23) are
    of each hour's local start. With `wrap` a window may pass midnight.

    >>> risk, hour = np.array([0.0, 3, 1, 4, 0, 0.1]), np.arange(17, 23)
    >>> [(w.from_hour, w.to_hour) for w in study_control_periods(risk, np.full(6, 7), hour).windows]
    [(18, 21)]
    """
    risk, month, hour = np.asarray(hourly_risk, dtype=float), np.asarray(month), np.asarray(hour)
    _check(risk, month, hour, coverage)
    share = risk / (risk.sum() or 1)
    rank = np.argsort(np.argsort(-share, kind="stable")) + 1
    cell = ((month - 1) * DAY + hour).astype(np.intp)
    shares = np.bincount(cell, share, MONTHS * DAY).astype(float).reshape(MONTHS, DAY)
    counts = np.bincount(cell, minlength=MONTHS * DAY).reshape(MONTHS, DAY)
    choices = [_windows(m + 1, shares[m], counts[m], wrap) for m in range(MONTHS)]
    windows = _cheapest(choices, len(risk), coverage * float(shares.sum()) * (1 - _TIE))
    return ControlStudy(share, rank, shares, windows, float(sum(w.share for w in windows)))


def _windows(month: int, shares: Floats, counts: Indices, wrap: bool) -> list[Window]:
    """For each number of hours, the earliest window that holds the most."""
    best: dict[int, Window] = {}
    for start in np.flatnonzero(shares).tolist():
        hours, share = 0, 0.0
        for end in range(start, start + DAY if wrap else DAY):
            hours += int(counts[end % DAY])
            share += float(shares[end % DAY])
            if shares[end % DAY] and (hours not in best or share > best[hours].share * (1 + _TIE)):
                best[hours] = Window(month, start, end % DAY + 1, hours, share)
    return list(best.values())


def _cheapest(choices: list[list[Window]], hours: int, needed: float) -> tuple[Window, ...]:
    """A knapsack: `held[n]` is the most that the months so far can hold in exactly n hours."""
    held = np.full(hours + 1, -np.inf)
    held[0] = 0
    taken = np.full((len(choices), hours + 1), -1)
    for month, windows in enumerate(choices):
        before = held.copy()
        for i, window in enumerate(windows):
            with_it = before[: hours + 1 - window.hours] + window.share
            better = np.flatnonzero(with_it > held[window.hours :])
            held[better + window.hours] = with_it[better]
            taken[month, better + window.hours] = i
    left = int(np.argmax(held >= min(needed, held.max())))
    chosen = []
    for month in reversed(range(len(choices))):
        if taken[month, left] >= 0:
            chosen.append(choices[month][taken[month, left]])
            left -= chosen[-1].hours
    return tuple(reversed(chosen))


def _check(risk: Floats, month: Indices, hour: Indices, coverage: float) -> None:
    if not 0 <= coverage <= 1:
        raise UnreachableTargetError(f"the coverage is {coverage:g}; it must be from 0 to 1")
    if risk.ndim != 1 or not risk.shape == month.shape == hour.shape:
        raise InvalidSystemError("the risk, the month and the hour must be series of one length")
    if not (np.isfinite(risk) & (risk >= 0)).all():
        raise InvalidSystemError("an hour's risk is negative or not a number")
    if not (np.isin(month, range(1, MONTHS + 1)).all() and np.isin(hour, range(DAY)).all()):
        raise InvalidSystemError("months must be from 1 to 12, and hours from 0 to 23")
