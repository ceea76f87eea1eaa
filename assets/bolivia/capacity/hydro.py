"""Guaranteed and displaced hydro capacity: NO 2 §4 and §9."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import pandas as pd

from liquida.assets.power.arrays import Floats


class HydroError(Exception):
    """The hydro data allow no result. The message names the cause; the caller adds the state."""


@dataclass(frozen=True)
class HydroPlant:
    name: str
    cascade: str
    mw_per_m3s: float
    storage_hm3: float = 0.0
    downstream: str | None = None


@dataclass(frozen=True)
class HydroUnit:
    """A unit that is in service in a state."""

    name: str
    plant: str
    area: str
    capacity_mw: float


@dataclass(frozen=True)
class PlantPlacement:
    """How one plant came by its power in one subperiod. One row of a view."""

    subperiod: str
    weeks: int
    plant: str
    cascade: str
    capacity_mw: float
    firm_gwh_week: float
    individual_max_mw: float
    alone_mw: float
    competes: bool
    placed_mw: float


@dataclass(frozen=True)
class Guarantee:
    unit_mw: Mapping[str, float]
    placements: tuple[PlantPlacement, ...]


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
    """`unit_mw` has every unit, and adds up to `total_mw`."""

    total_mw: float
    unit_mw: Mapping[str, float]
    subperiods: tuple[SubperiodDisplacement, ...]


class Hydrology:
    """The rivers and the load of one study. Build it once: it remembers its placements.

    `scenarios` has plant, scenario, week and gwh, for this year and study only. `load` has
    interval_end (local, hourly) and mw, already scaled if the study is the final one.
    Everything here raises HydroError.
    """

    def __init__(
        self, year: int, plants: Sequence[HydroPlant], scenarios: pd.DataFrame, load: pd.DataFrame
    ) -> None:
        raise NotImplementedError

    def guarantee(self, units: Sequence[HydroUnit], probability: float) -> Guarantee:
        """Each unit's guaranteed capacity, before off-trunk adjustments."""
        raise NotImplementedError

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
        raise NotImplementedError
