"""A state's guaranteed and displaced hydro capacity, by unit: NO 2 §4 and §9."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

import pandas as pd

from liquida.assets.markets.bolivia.capacity.cascades import PlantPlacement, place_cascades
from liquida.assets.markets.bolivia.capacity.displaced import Displacement, displace
from liquida.assets.markets.bolivia.capacity.rivers import HydroPlant, HydroUnit, Rivers
from liquida.assets.markets.bolivia.capacity.subperiods import DRY_WEEKS, SUBPERIODS, HydroError
from liquida.assets.power.arrays import Floats

__all__ = [
    "Displacement",
    "Guarantee",
    "HydroError",
    "HydroPlant",
    "HydroUnit",
    "Hydrology",
    "PlantPlacement",
]


@dataclass(frozen=True)
class Guarantee:
    unit_mw: Mapping[str, float]
    placements: tuple[PlantPlacement, ...]


class Hydrology:
    """The rivers and the load of one study. Build it once: it remembers its placements.

    `scenarios` has plant, scenario, week and gwh, for this year and study only. `load` has
    interval_end (local, hourly) and mw, already scaled if the study is the final one.
    Everything here raises HydroError.
    """

    def __init__(
        self, year: int, plants: Sequence[HydroPlant], scenarios: pd.DataFrame, load: pd.DataFrame
    ) -> None:
        self._rivers = rivers = Rivers(year, plants, scenarios, load)
        self._placements = cache(
            lambda capacities, probability, subperiod: place_cascades(
                rivers, rivers.river(capacities, probability, subperiod), subperiod
            )
        )

    def guarantee(self, units: Sequence[HydroUnit], probability: float) -> Guarantee:
        """Each unit's guaranteed capacity, before off-trunk adjustments."""
        capacities = self._rivers.capacities(units)
        placements = tuple(
            placement
            for subperiod in (SUBPERIODS if capacities else ())
            for placement in self._placements(capacities, probability, subperiod)
        )
        share = dict.fromkeys((unit.plant for unit in units), 0.0)
        for row in placements:
            share[row.plant] += row.placed_mw / row.capacity_mw * row.weeks / DRY_WEEKS
        unit_mw = {unit.name: unit.capacity_mw * min(share[unit.plant], 1.0) for unit in units}
        return Guarantee(unit_mw, placements)

    def displacement(
        self,
        units: Sequence[HydroUnit],
        probability: float,
        minimums_mw: Mapping[str, Floats],
        gross_firm_mw: Mapping[str, float],
    ) -> Displacement:
        """What the areas' hourly minimums take from the peak.

        `minimums_mw` has 24 or 168 values for each area that has a minimum, and may be empty.
        `gross_firm_mw` is each unit's initial firm capacity plus its site loss.
        """
        return displace(
            self._rivers,
            units,
            probability,
            guaranteed_mw=self.guarantee(units, probability).unit_mw,
            minimums_mw=minimums_mw,
            gross_firm_mw=gross_firm_mw,
        )
