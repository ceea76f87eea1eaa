"""What each unit is expected to give when the demand is covered, and what subsystems exchange."""

import numpy as np

from liquida.assets.power.arrays import Flags, Floats
from liquida.assets.power.convolution import HUNDREDTHS, Availability, convolve_each

GRID_MW = 0.1
# The convolution drops what is under 1e-40, so a probability near that is noise.
LEAST_PROBABILITY = 1e-30
# With odds of failure up to this, so many terms of the series below reach a float's precision.
_LOW_ODDS, _TERMS = 0.25, 28


def expected_contributions(
    offer_mw: Floats, outage_rate: Floats, is_present: Flags, demand_mw: float
) -> tuple[Floats, Floats]:
    """Each unit's expected power given that the demand is covered, and the probability that it is.

    `is_present` and the powers are [fleet, unit]. Where a fleet cannot cover the demand there is
    nothing to condition on: its probability is 0, and its units have their plain expected power.

    >>> offers, rates = np.array([10.0, 20.0]), np.array([0.1, 0.2])
    >>> mw, covered = expected_contributions(offers, rates, np.ones((1, 2), bool), 15)
    >>> mw.round(9).tolist(), covered.round(9).tolist()
    ([[9.0, 20.0]], [0.8])
    """
    on_grid_mw = np.floor(offer_mw / GRID_MW + 0.5) * GRID_MW
    mw = is_present * offer_mw * (1 - outage_rate)
    covered = np.zeros(len(is_present))
    for index, fleet in enumerate(convolve_each(on_grid_mw, outage_rate, is_present)):
        at_least, level = _at_least(fleet, demand_mw)
        probability = float(at_least[np.clip(level, 0, len(at_least) - 1)])
        if probability < LEAST_PROBABILITY:
            continue
        covered[index] = min(probability, 1)
        sizes = np.rint(on_grid_mw * HUNDREDTHS / fleet.step).astype(np.intp)
        units = is_present[index] & (sizes > 0) & (outage_rate > 0) & (outage_rate < 1)
        if level > 0:
            working = _covered_and_working(at_least, level, sizes[units], outage_rate[units])
            mw[index, units] = offer_mw[units] * np.clip(working / probability, 0, 1)
    return mw, covered


def equalising_imports(initial_mw: Floats, peak_mw: Floats, limit_mw: Floats) -> Floats:
    """The imports that make initial / (peak - import) the same wherever no limit is reached.

    >>> initial, peak = np.array([300.0, 100.0]), np.array([100.0, 100.0])
    >>> equalising_imports(initial, peak, np.array([np.inf, np.inf])).tolist()
    [-50.0, 50.0]
    >>> equalising_imports(initial, peak, np.array([0.0, 20.0])).round(9).tolist()
    [-20.0, 20.0]
    """
    is_full = np.zeros(len(peak_mw), dtype=bool)
    while (supply_mw := initial_mw[~is_full].sum()) > 0:
        served_mw = peak_mw[~is_full].sum() + limit_mw[is_full].sum()
        wanted_mw = peak_mw - initial_mw * (served_mw / supply_mw)
        if not (is_over := ~is_full & (wanted_mw > limit_mw + 1e-9)).any():
            return np.where(is_full, limit_mw, wanted_mw).round(9) + 0.0
        is_full |= is_over
    return np.zeros(len(peak_mw))


def _at_least(fleet: Availability, demand_mw: float) -> tuple[Floats, int]:
    """P(available >= each level), ending in a 0, and the first level that covers the demand."""
    at_least = np.append(np.cumsum(fleet.probability[::-1])[::-1], 0.0)
    return at_least, int(np.ceil(demand_mw * HUNDREDTHS / fleet.step - 1e-7)) - fleet.first


def _covered_and_working(at_least: Floats, level: int, sizes: np.ndarray, rate: Floats) -> Floats:
    """For each unit, P(it works and the demand is covered), with no convolution of the others.

    Call that W(x) for a demand x, and let S(x) be the whole fleet's P(available >= x). Then
    S(x) = W(x) + odds · W(x + size), where the odds are those of the unit's failure. Unrolled, this
    is an alternating series in S(x), S(x + size) and so on.
    """
    odds, steps = rate / (1 - rate), np.arange(_TERMS)
    levels = np.minimum(level + sizes[:, None] * steps, len(at_least) - 1)
    working: Floats = ((-np.minimum(odds, _LOW_ODDS)[:, None]) ** steps * at_least[levels]).sum(1)
    for unit in np.flatnonzero(odds > _LOW_ODDS):
        working[unit] = _whole_series(at_least, level, int(sizes[unit]), float(odds[unit]))
    return working


def _whole_series(at_least: Floats, level: int, size: int, odds: float) -> float:
    """With odds over 1 it can also be unrolled downwards. The way that cancels less is taken."""
    above = at_least[level::size]
    with np.errstate(over="ignore"):
        upwards = above[above > 0] * (-odds) ** np.arange(np.count_nonzero(above))
        if odds <= 1:
            return float(upwards.sum())
        below = at_least[np.arange(level - size, -1, -size)]
        weights = -((-1 / odds) ** np.arange(1, len(below) + 2))
        # Under the lowest level S is 1, so the rest of the series is geometric.
        downwards = weights * np.append(below, odds / (1 + odds))
        return float(min(upwards, downwards, key=lambda terms: np.abs(terms).sum()).sum())
