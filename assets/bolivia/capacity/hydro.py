"""Guaranteed and displaced hydro capacity: NO 2 §4 and §9."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cache
from math import fsum

import numpy as np
import pandas as pd

from liquida.assets.bolivia.capacity.subperiods import (
    HOURS_A_WEEK,
    SUBPERIODS,
    Subperiod,
    firm_energy,
    load_curve_mw,
    scenario_totals_gwh,
)
from liquida.assets.bolivia.capacity.subperiods import HydroError as HydroError
from liquida.assets.power.arrays import Floats
from liquida.assets.power.placement import Minimum, cannot_meet, peak_output_mw, place, run_for
from liquida.assets.power.quadratic import InfeasibleScheduleError, UnsettledScheduleError
from liquida.assets.power.water import Plant, RiverLoopError, catchments

COMPETING_SHARE = 0.97
# A smaller difference between two placements is the solver's, not the rivers'.
NEGLIGIBLE_MW = 1e-3
_MWH_PER_GWH = 1000
_WEEKS = sum(subperiod.weeks for subperiod in SUBPERIODS)

_River = tuple[Plant, ...]
_Capacities = tuple[tuple[str, float], ...]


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
        self._plants = {plant.name: plant for plant in plants}
        _check_rivers(self._plants)
        # Each is worked out when first asked for, so a state without hydro needs no data.
        self._load_mw = cache(lambda subperiod: load_curve_mw(load, year, subperiod))
        self._totals_gwh = cache(
            lambda names, subperiod: scenario_totals_gwh(scenarios, list(names), subperiod)
        )
        self._peak_mw = cache(self._place_peak_mw)
        self._placements = cache(self._place_subperiod)
        self._constrained: dict[object, float] = {}

    def guarantee(self, units: Sequence[HydroUnit], probability: float) -> Guarantee:
        """Each unit's guaranteed capacity, before off-trunk adjustments."""
        capacities = self._capacities(units)
        placements = tuple(
            placement
            for subperiod in (SUBPERIODS if capacities else ())
            for placement in self._placements(capacities, probability, subperiod)
        )
        share = dict.fromkeys((unit.plant for unit in units), 0.0)
        for row in placements:
            share[row.plant] += row.placed_mw / row.capacity_mw * row.weeks / _WEEKS
        unit_mw = {unit.name: unit.capacity_mw * min(share[unit.plant], 1.0) for unit in units}
        return Guarantee(unit_mw, placements)

    def displacement(
        self,
        units: Sequence[HydroUnit],
        probability: float,
        minimums_mw: Mapping[str, Floats],
        gross_firm_mw: Mapping[str, float],
    ) -> Displacement:
        """What the areas' hourly minimums take from the peak (NO 2 §9.1).

        `minimums_mw` has 24 or 168 values for each area that has a minimum, and may be empty.
        `gross_firm_mw` is each unit's initial firm capacity plus its site loss.
        """
        capacities = self._capacities(units)
        minimums = {
            area: _area_minimum(area, mw, units, dict(capacities))
            for area, mw in sorted(minimums_mw.items())
            if np.any(mw)
        }
        unit_mw = {unit.name: 0.0 for unit in units}
        if not minimums:
            return Displacement(0.0, unit_mw, ())

        guaranteed_mw = self.guarantee(units, probability).unit_mw
        caps_mw = {
            plant: fsum(guaranteed_mw[unit.name] for unit in units if unit.plant == plant)
            for plant, _ in capacities
        }
        all_firm_mw = fsum(gross_firm_mw[unit.name] for unit in units)
        rows = []
        for subperiod in SUBPERIODS:
            river = _capped(self._river(capacities, probability, subperiod), caps_mw)
            free_mw = self._peak_mw(river, subperiod)
            constrained_mw = self._constrained_peak_mw(river, subperiod, minimums)
            moved_mw = min(free_mw, all_firm_mw) - constrained_mw
            moved_mw = moved_mw if moved_mw > NEGLIGIBLE_MW else 0.0
            rows.append(
                SubperiodDisplacement(
                    str(subperiod), subperiod.weeks, free_mw, constrained_mw, moved_mw
                )
            )

        bearers = {unit.name: gross_firm_mw[unit.name] for unit in units if unit.area in minimums}
        bearable_mw = fsum(bearers.values())
        total_mw = min(fsum(row.displaced_mw * row.weeks for row in rows) / _WEEKS, bearable_mw)
        if total_mw > 0:
            unit_mw |= {name: total_mw * mw / bearable_mw for name, mw in bearers.items()}
        return Displacement(total_mw, unit_mw, tuple(rows))

    def _capacities(self, units: Sequence[HydroUnit]) -> _Capacities:
        """The plants in service, by name so that the order of rows changes nothing."""
        for unit in units:
            if unit.plant not in self._plants:
                raise HydroError(
                    f"The hydro unit {unit.name} needs a plant that is in hydro_plants; "
                    f"it has {unit.plant}."
                )
        totals = (
            (plant, fsum(unit.capacity_mw for unit in units if unit.plant == plant))
            for plant in sorted(self._plants)
        )
        return tuple((plant, mw) for plant, mw in totals if mw > 0)

    def _river(self, capacities: _Capacities, probability: float, subperiod: Subperiod) -> _River:
        """The plants with the even inflows that their firm energies stand for (NO 2 §4 f4)."""
        names = tuple(name for name, _ in capacities)
        gwh = firm_energy(self._totals_gwh(names, subperiod), probability) / subperiod.weeks
        energy_mwh = dict(zip(names, (gwh * _MWH_PER_GWH).tolist(), strict=True))
        flow_m3s = {
            name: energy_mwh[name] / HOURS_A_WEEK / self._plants[name].mw_per_m3s for name in names
        }
        below = {name: self._next_in_service(name, names) for name in names}
        return tuple(
            Plant(
                name,
                capacity_mw,
                self._plants[name].mw_per_m3s,
                max(0.0, flow_m3s[name] - sum(flow_m3s[up] for up in names if below[up] == name)),
                self._plants[name].storage_hm3,
                below[name],
                energy_mwh[name],
            )
            for name, capacity_mw in capacities
        )

    def _next_in_service(self, name: str, in_service: Sequence[str]) -> str | None:
        below = self._plants[name].downstream
        while below is not None and below not in in_service:
            below = self._plants[below].downstream
        return below

    def _place_subperiod(
        self, capacities: _Capacities, probability: float, subperiod: Subperiod
    ) -> tuple[PlantPlacement, ...]:
        river = self._river(capacities, probability, subperiod)
        cascade_of = {plant.name: self._plants[plant.name].cascade for plant in river}

        # NO 2 §4 f: each cascade alone.
        individual_mw: dict[str, float] = {}
        alone_mw: dict[str, float] = {}
        for cascade in sorted(set(cascade_of.values())):
            members = tuple(plant for plant in river if cascade_of[plant.name] == cascade)
            for plant in members:
                individual_mw[plant.name] = self._peak_mw(
                    tuple(run_for(plant.name, members)), subperiod
                )
            maxima_mw = sum(individual_mw[plant.name] for plant in members)
            ratio = self._peak_mw(members, subperiod) / maxima_mw if maxima_mw else 0.0
            for plant in members:
                alone_mw[plant.name] = min(individual_mw[plant.name] * ratio, plant.capacity_mw)

        # NO 2 §4 g: all together.
        capped = _capped(river, alone_mw)
        shortfall_mw = sum(alone_mw.values()) - self._peak_mw(capped, subperiod)
        competing: set[str] = set()
        placed_mw = dict(alone_mw)
        if shortfall_mw > NEGLIGIBLE_MW:
            competing = {
                cascade
                for cascade in set(cascade_of.values())
                if self._competes(cascade, capped, subperiod, shortfall_mw)
            }
            bearers = {name: mw for name, mw in alone_mw.items() if cascade_of[name] in competing}
            if sum(bearers.values()) < shortfall_mw:
                bearers = alone_mw
            kept = 1 - shortfall_mw / sum(bearers.values())
            placed_mw |= {name: mw * kept for name, mw in bearers.items()}

        return tuple(
            PlantPlacement(
                subperiod=str(subperiod),
                weeks=subperiod.weeks,
                plant=plant.name,
                cascade=cascade_of[plant.name],
                capacity_mw=plant.capacity_mw,
                firm_gwh_week=plant.energy_mwh / _MWH_PER_GWH,
                individual_max_mw=individual_mw[plant.name],
                alone_mw=alone_mw[plant.name],
                competes=cascade_of[plant.name] in competing,
                placed_mw=placed_mw[plant.name],
            )
            for plant in river
        )

    def _competes(
        self, cascade: str, river: _River, subperiod: Subperiod, shortfall_mw: float
    ) -> bool:
        """Whether leaving it out lowers the total by clearly less than its own power."""
        others = tuple(plant for plant in river if self._plants[plant.name].cascade != cascade)
        own_mw = sum(plant.capacity_mw for plant in river if plant not in others)
        # The others can make up no more than the shortfall, which may settle it without a solver.
        if own_mw == 0 or own_mw - shortfall_mw >= COMPETING_SHARE * own_mw:
            return False
        lowered_mw = self._peak_mw(river, subperiod) - self._peak_mw(others, subperiod)
        return lowered_mw < COMPETING_SHARE * own_mw

    def _place_peak_mw(self, river: _River, subperiod: Subperiod) -> float:
        with _settling(river, subperiod):
            return peak_output_mw(self._load_mw(subperiod), river)

    def _constrained_peak_mw(
        self, river: _River, subperiod: Subperiod, minimums: Mapping[str, Minimum]
    ) -> float:
        asked = tuple((tuple(each.shares.items()), each.mw.tobytes()) for each in minimums.values())
        key = (river, subperiod, asked)
        if key not in self._constrained:
            load_mw = self._load_mw(subperiod)
            try:
                with _settling(river, subperiod):
                    output_mw = place(load_mw, river, list(minimums.values()))
            except InfeasibleScheduleError as error:
                unmet = [area for area, each in minimums.items() if cannot_meet(each, river)]
                areas = ", ".join(unmet) or f"{', '.join(minimums)} together"
                raise HydroError(
                    f"The min_hydro_mw of area {areas} cannot be met in weeks {subperiod} with the "
                    "plants' firm energy and guaranteed capacity. Check area_hydro_minimums."
                ) from error
            self._constrained[key] = float(output_mw[load_mw.argmax()])
        return self._constrained[key]


def _check_rivers(plants: Mapping[str, HydroPlant]) -> None:
    for plant in plants.values():
        if plant.downstream is None:
            continue
        if plant.downstream not in plants or plants[plant.downstream].cascade != plant.cascade:
            raise HydroError(
                f"In hydro_plants, {plant.name} flows into {plant.downstream}, "
                f"which is no plant of its cascade, {plant.cascade}."
            )
    try:
        catchments([Plant(name, 0, 1, 0, 0, plant.downstream) for name, plant in plants.items()])
    except RiverLoopError as error:
        raise HydroError(f"In hydro_plants, {error}. Check the column downstream.") from error


def _capped(river: _River, caps_mw: Mapping[str, float]) -> _River:
    return tuple(replace(plant, capacity_mw=caps_mw[plant.name]) for plant in river)


def _area_minimum(
    area: str, mw: Floats, units: Sequence[HydroUnit], capacity_mw: Mapping[str, float]
) -> Minimum:
    """A plant counts towards an area by the share of its capacity that is there."""
    if len(mw) not in (24, HOURS_A_WEEK) or not np.isfinite(mw).all():
        raise HydroError(f"Area {area} needs a min_hydro_mw for each of 24 or 168 hours.")
    shares = {
        plant: fsum(unit.capacity_mw for unit in units if (unit.plant, unit.area) == (plant, area))
        / total_mw
        for plant, total_mw in capacity_mw.items()
    }
    if not any(shares.values()):
        raise HydroError(f"The min_hydro_mw of area {area} cannot be met: it has no hydro unit.")
    return Minimum(shares, np.resize(np.asarray(mw, dtype=float), HOURS_A_WEEK))


@contextmanager
def _settling(river: _River, subperiod: Subperiod) -> Iterator[None]:
    try:
        yield
    except UnsettledScheduleError as error:
        names = ", ".join(plant.name for plant in river if plant.generates)
        raise HydroError(
            f"The placement of {names} in weeks {subperiod} did not settle: {error}."
        ) from error
