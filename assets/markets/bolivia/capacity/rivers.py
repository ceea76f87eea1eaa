"""A study's plants and load, as the weekly placements of NO 2 §4 f and §9.1 need them."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cache
from math import fsum

import pandas as pd

from liquida.assets.markets.bolivia.capacity.subperiods import (
    HOURS_A_WEEK,
    HydroError,
    Subperiod,
    firm_energy,
    load_curve_mw,
    scenario_totals_gwh,
)
from liquida.assets.power.absence import Absences
from liquida.assets.power.placement import (
    Minimum,
    Schedule,
    cannot_meet,
    peak_output_mw,
    place,
    schedule,
)
from liquida.assets.power.quadratic import InfeasibleScheduleError, UnsettledScheduleError
from liquida.assets.power.water import Plant, RiverLoopError, catchments
from liquida.language import english

# A smaller difference between two placements is the solver's, not the rivers'.
NEGLIGIBLE_MW = 1e-3
_NEGLIGIBLE_MWH = 1e-5
MWH_PER_GWH = 1000
# With fewer plants, a placement takes less time than the bounds that might spare it.
BOUNDED_FROM_PLANTS = 14

River = tuple[Plant, ...]
Capacities = tuple[tuple[str, float], ...]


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


class Rivers:
    """Builds each subperiod's river, places it, and remembers what it has placed."""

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
        self.peak_mw = cache(self._place_peak_mw)
        self._schedule = cache(self._place)
        self._absences = cache(self._start_absences)
        self._constrained: dict[object, float] = {}

    def cascade_of(self, plant: Plant) -> str:
        return self._plants[plant.name].cascade

    def capacities(self, units: Sequence[HydroUnit]) -> Capacities:
        """The plants in service, by name so that the order of rows changes nothing."""
        for unit in units:
            if unit.plant not in self._plants:
                raise HydroError(
                    english(
                        "the hydro unit {unit} needs a plant that is in hydro_plants; it"
                        " has {plant}.",
                        unit=unit.name,
                        plant=unit.plant,
                    )
                )
        totals = (
            (plant, fsum(unit.capacity_mw for unit in units if unit.plant == plant))
            for plant in sorted(self._plants)
        )
        return tuple((plant, mw) for plant, mw in totals if mw > 0)

    def river(self, capacities: Capacities, probability: float, subperiod: Subperiod) -> River:
        """The plants with the even inflows that their firm energies stand for (NO 2 §4 f4)."""
        names = tuple(name for name, _ in capacities)
        gwh = firm_energy(self._totals_gwh(names, subperiod), probability) / subperiod.weeks
        energy_mwh = dict(zip(names, (gwh * MWH_PER_GWH).tolist(), strict=True))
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

    def _place_peak_mw(self, river: River, subperiod: Subperiod) -> float:
        if len(river) > 1 and all(plant.generates for plant in river):
            peak = self._load_mw(subperiod).argmax()
            return float(self._schedule(river, subperiod).total_mw[peak])
        with _settling(river, subperiod):
            return peak_output_mw(self._load_mw(subperiod), river)

    def _place(self, river: River, subperiod: Subperiod) -> Schedule:
        with _settling(river, subperiod):
            return schedule(self._load_mw(subperiod), river)

    def _start_absences(self, river: River, subperiod: Subperiod) -> Absences:
        cascades = {plant.name: self.cascade_of(plant) for plant in river}
        return Absences(self._load_mw(subperiod), river, cascades, self._schedule(river, subperiod))

    def others_exceed(self, cascade: str, river: River, subperiod: Subperiod, mw: float) -> bool:
        """Whether the other cascades, placed without this one, give more in the peak hour."""
        if len(river) < BOUNDED_FROM_PLANTS:
            others = tuple(plant for plant in river if self.cascade_of(plant) != cascade)
            return self.peak_mw(others, subperiod) > mw
        absences = self._absences(river, subperiod)
        with _settling(river, subperiod):
            return absences.others_exceed(cascade, mw)

    def gives_all_energy(self, river: River, subperiod: Subperiod) -> bool:
        """Whether every plant, once placed, gives all that its energy and its capacity allow."""
        most_mwh = fsum(min(plant.energy_mwh, plant.capacity_mw * HOURS_A_WEEK) for plant in river)
        return bool(self._schedule(river, subperiod).total_mw.sum() >= most_mwh - _NEGLIGIBLE_MWH)

    def constrained_peak_mw(
        self, river: River, subperiod: Subperiod, minimums: Mapping[str, Minimum]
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
                areas = ", ".join(unmet) or english("{areas} together", areas=", ".join(minimums))
                raise HydroError(
                    english(
                        "the min_hydro_mw of area {areas:t} cannot be met in weeks {weeks} with the"
                        " plants' firm energy and guaranteed capacity. Check area_hydro_minimums.",
                        areas=areas,
                        weeks=subperiod,
                    )
                ) from error
            self._constrained[key] = float(output_mw[load_mw.argmax()])
        return self._constrained[key]


def _check_rivers(plants: Mapping[str, HydroPlant]) -> None:
    for plant in plants.values():
        if plant.downstream is None:
            continue
        if plant.downstream not in plants or plants[plant.downstream].cascade != plant.cascade:
            raise HydroError(
                english(
                    "in hydro_plants, {name} flows into {downstream}, which is no plant of its"
                    " cascade, {cascade}.",
                    **vars(plant),
                )
            )
    try:
        catchments([Plant(name, 0, 1, 0, 0, plant.downstream) for name, plant in plants.items()])
    except RiverLoopError as error:
        raise HydroError(
            english("in hydro_plants, {error:t}. Check the column downstream.", error=error)
        ) from error


def can_run_flat_out(plant: Plant) -> bool:
    return plant.energy_mwh >= plant.capacity_mw * HOURS_A_WEEK - _NEGLIGIBLE_MWH


def capped(river: River, caps_mw: Mapping[str, float]) -> River:
    return tuple(replace(plant, capacity_mw=caps_mw[plant.name]) for plant in river)


@contextmanager
def _settling(river: River, subperiod: Subperiod) -> Iterator[None]:
    try:
        yield
    except UnsettledScheduleError as error:
        names = ", ".join(plant.name for plant in river if plant.generates)
        raise HydroError(
            english(
                "the placement of {names} in weeks {weeks} did not settle: {error:t}.",
                names=names,
                weeks=subperiod,
                error=error,
            )
        ) from error
