"""The hydro power that area security moves out of the peak hour: NO 2 §9.1."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import fsum

import numpy as np

from liquida.assets.markets.bolivia.capacity.rivers import NEGLIGIBLE_MW, HydroUnit, Rivers, capped
from liquida.assets.markets.bolivia.capacity.subperiods import (
    DRY_WEEKS,
    HOURS_A_WEEK,
    SUBPERIODS,
    HydroError,
)
from liquida.assets.power.arrays import Floats
from liquida.assets.power.placement import Minimum
from liquida.language import english


@dataclass(frozen=True)
class SubperiodDisplacement:
    """All hydro's output in the peak hour. One row of a view."""

    subperiod: str
    weeks: int
    free_mw: float
    constrained_mw: float
    displaced_mw: float


@dataclass(frozen=True)
class Displacement:
    """`unit_mw` has every unit, and adds up to `total_mw` if those that bear it have power."""

    total_mw: float
    unit_mw: Mapping[str, float]
    subperiods: tuple[SubperiodDisplacement, ...]


def displace(
    rivers: Rivers,
    units: Sequence[HydroUnit],
    probability: float,
    *,
    guaranteed_mw: Mapping[str, float],
    minimums_mw: Mapping[str, Floats],
    gross_firm_mw: Mapping[str, float],
) -> Displacement:
    """Place all plants within their guarantees and the minimums. `free_mw` only informs."""
    capacities = rivers.capacities(units)
    minimums = {
        area: _area_minimum(area, mw, units, dict(capacities))
        for area, mw in sorted(minimums_mw.items())
        if np.any(mw)
    }
    unit_mw = {unit.name: 0.0 for unit in units}
    if not minimums:
        return Displacement(0.0, unit_mw, ())

    caps_mw = {
        plant: fsum(guaranteed_mw[unit.name] for unit in units if unit.plant == plant)
        for plant, _ in capacities
    }
    all_firm_mw = fsum(gross_firm_mw[unit.name] for unit in units)
    rows = []
    for subperiod in SUBPERIODS:
        river = capped(rivers.river(capacities, probability, subperiod), caps_mw)
        free_mw = rivers.peak_mw(river, subperiod)
        constrained_mw = rivers.constrained_peak_mw(river, subperiod, minimums)
        rows.append(
            SubperiodDisplacement(
                str(subperiod),
                subperiod.weeks,
                free_mw,
                constrained_mw,
                all_firm_mw - constrained_mw,
            )
        )

    # NO 2 §9.1d. A wet subperiod offsets a dry one, as it does in the guaranteed capacity.
    total_mw = fsum(row.displaced_mw * row.weeks for row in rows) / DRY_WEEKS
    total_mw = total_mw if total_mw > NEGLIGIBLE_MW else 0.0
    bearers = {unit.name: gross_firm_mw[unit.name] for unit in units if unit.area in minimums}
    if bearable_mw := fsum(bearers.values()):
        unit_mw |= {name: total_mw * mw / bearable_mw for name, mw in bearers.items()}
    return Displacement(total_mw, unit_mw, tuple(rows))


def _area_minimum(
    area: str, mw: Floats, units: Sequence[HydroUnit], capacity_mw: Mapping[str, float]
) -> Minimum:
    """A plant counts towards an area by the share of its capacity that is there."""
    if len(mw) not in (24, HOURS_A_WEEK) or not np.isfinite(mw).all():
        raise HydroError(
            english("area {area} needs a min_hydro_mw for each of 24 or 168 hours.", area=area)
        )
    shares = {
        plant: fsum(unit.capacity_mw for unit in units if (unit.plant, unit.area) == (plant, area))
        / total_mw
        for plant, total_mw in capacity_mw.items()
    }
    if not any(shares.values()):
        raise HydroError(
            english(
                "the min_hydro_mw of area {area} cannot be met: it has no hydro unit.", area=area
            )
        )
    return Minimum(shares, np.resize(np.asarray(mw, dtype=float), HOURS_A_WEEK))
