"""What a state's units guarantee at a probability, and offer to the dispatch (NO 2 §4-§6)."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from liquida.assets.markets.bolivia.capacity.faults import Fault, StudyError, each_of, refuse
from liquida.assets.markets.bolivia.capacity.hydro import (
    Displacement,
    Hydrology,
    HydroPlant,
    HydroUnit,
    PlantPlacement,
)
from liquida.assets.markets.bolivia.capacity.state import StateInputs, identity
from liquida.assets.markets.bolivia.capacity.thermal import ThermalFleet, ThermalGuarantee
from liquida.assets.markets.bolivia.settings import BoliviaSettings
from liquida.assets.markets.bolivia.thermal import (
    Declarations,
    ThermalState,
    ThermalUnits,
    fuel_cost,
    thermal_state,
)
from liquida.assets.power.arrays import Floats
from liquida.assets.power.curves import CostCurves, Knots
from liquida.assets.power.dispatch import Dispatcher, Offers
from liquida.assets.power.frames import Names, floats, texts
from liquida.language import N_, english

HOURS_A_DAY, HOURS_A_WEEK = 24, 168


class Models:
    """The models of one study, cached for states with the same rivers, fleet or grid."""

    def __init__(self, year: int) -> None:
        self._year = year
        self._hydrologies: dict[Hashable, Hydrology] = {}
        self._convolutions: dict[Hashable, ThermalFleet] = {}
        self._dispatchers: dict[Hashable, Dispatcher] = {}

    def dispatcher(self, state: StateInputs, build: Callable[[], Dispatcher]) -> Dispatcher:
        key = identity(state.nodes, state.lines, state.area_requirements)
        if key not in self._dispatchers:
            self._dispatchers[key] = build()
        return self._dispatchers[key]

    def hydrology(self, state: StateInputs) -> Hydrology:
        key = identity(state.plants, state.scenarios, state.load)
        if key not in self._hydrologies:
            plants = [
                HydroPlant(
                    row["plant"],
                    row["cascade"],
                    row["mw_per_m3s"],
                    row["storage_hm3"],
                    None if pd.isna(row["downstream"]) else row["downstream"],
                )
                for row in state.plants.to_dict("records")
            ]
            self._hydrologies[key] = Hydrology(self._year, plants, state.scenarios, state.load)
        return self._hydrologies[key]

    def convolution(self, capacity_mw: Floats, outage_rate: Floats) -> ThermalFleet:
        key = capacity_mw.tobytes(), outage_rate.tobytes()
        if key not in self._convolutions:
            try:
                self._convolutions[key] = ThermalFleet(capacity_mw, outage_rate)
            except ValueError as error:
                cause = english(
                    "{error:t}. Check that thermal_curves gives capacity_mw in MW.", error=error
                )
                raise StudyError(Fault("invalid_registry", None, cause)) from error
        return self._convolutions[key]


@dataclass(frozen=True)
class Supply:
    """What a fleet guarantees and offers at one probability.

    `guaranteed_mw` and `offers` are by unit, and `thermal` by thermal unit.
    """

    guaranteed_mw: Floats
    offers: Offers
    thermal: ThermalGuarantee
    placements: tuple[PlantPlacement, ...]


class Fleet:
    """A state's units. Its arrays go by unit, in the order of their names."""

    def __init__(self, settings: BoliviaSettings, state: StateInputs, models: Models) -> None:
        units, thermal = state.units, state.units_of("thermal")
        self._state = state
        self.is_thermal = texts(units["kind"]) == "thermal"
        self.is_hydro = texts(units["kind"]) == "hydro"

        # NO 2 §15: the final study keeps the costs of its half, and takes the real capacities.
        as_studied = _at_highest_temperature(settings, thermal, state.curves)
        at_peak = _at_highest_temperature(settings, thermal, _without_costs(state.capacities))
        self._thermal = models.convolution(
            at_peak.effective_mw, floats(thermal["forced_outage_rate"])
        )
        self.effective_mw = floats(units["capacity_mw"]).copy()
        self.effective_mw[self.is_thermal] = self._thermal.capacity_mw
        self._base_cost, self._minimum_share = np.zeros((2, len(units)))
        self._base_cost[self.is_thermal] = as_studied.full_load_cost
        self._minimum_share[self.is_thermal] = at_peak.minimum_mw / at_peak.effective_mw

        self._hydro_units = [
            HydroUnit(row["unit"], row["plant"], row["area"], row["capacity_mw"])
            for row in state.units_of("hydro").to_dict("records")
        ]
        self._hydrology = models.hydrology(state) if self._hydro_units else None

    def supply(self, probability: float) -> Supply:
        thermal = self._thermal.guarantee(probability)
        guaranteed_mw = floats(self._state.units["firm_offer_mw"]).copy()
        guaranteed_mw[self.is_thermal] = thermal.guaranteed_mw
        placements: tuple[PlantPlacement, ...] = ()
        if self._hydrology:
            hydro = self._hydrology.guarantee(self._hydro_units, probability)
            guaranteed_mw[self.is_hydro] = [hydro.unit_mw[unit.name] for unit in self._hydro_units]
            placements = hydro.placements
        return Supply(guaranteed_mw, self._offers(guaranteed_mw), thermal, placements)

    def displacement(self, probability: float, initial_mw: Floats) -> Displacement:
        """The hydro power that the areas' minimums move out of the peak hour (NO 2 §9.1)."""
        minimums_mw = {
            str(area): _hourly(hours) for area, hours in self._state.hydro_minimums.groupby("area")
        }
        with_hydro = {unit.area for unit in self._hydro_units}
        needs = self._state.hydro_minimums.query("min_hydro_mw > 0").drop_duplicates("area")
        refuse(
            each_of(
                needs[~needs["area"].isin(with_hydro)],
                "area",
                "area_requirement",
                N_('the area "{area}" has a min_hydro_mw, but no hydro unit in service.'),
            )
        )
        if not (self._hydrology and minimums_mw):
            return Displacement(0.0, {}, ())
        units = self._state.units
        gross_mw = (initial_mw + floats(units["site_loss_mw"]))[self.is_hydro].tolist()
        by_unit = dict(zip(units["unit"][self.is_hydro], gross_mw, strict=True))
        return self._hydrology.displacement(self._hydro_units, probability, minimums_mw, by_unit)

    def _offers(self, guaranteed_mw: Floats) -> Offers:
        """NO 2 §6 b1 and §7.1f."""
        units = self._state.units
        net_mw = np.maximum(guaranteed_mw - floats(units["site_loss_mw"]), 0)
        max_mw = np.fmin(net_mw, floats(units["export_limit_mw"]))
        is_held = units["unit"].isin(self._state.held_units["unit"]).to_numpy()
        return Offers(
            names=tuple(units["unit"]),
            node=Names(self._state.nodes["node"]).numbers(units["node"]),
            cost_usd_mwh=self._base_cost,
            min_mw=max_mw * self._minimum_share,
            max_mw=max_mw,
            is_thermal=self.is_thermal,
            must_run=is_held & self.is_thermal,
        )


def _at_highest_temperature(
    settings: BoliviaSettings, units: pd.DataFrame, curves: pd.DataFrame
) -> ThermalState:
    """NO 2 §5a. Each unit has one curve, and both frames are in the order of the units' names."""
    points = curves[curves["unit"].isin(units["unit"])]
    cost = fuel_cost(*(floats(points[c]) for c in ("price", "lhv_mmbtu", "heat_rate_btu_kwh")))
    zeros = np.zeros(len(units))
    declarations = Declarations(
        bands=Knots.of(zeros, np.ones(len(units), dtype=bool)),
        curves=CostCurves.from_points(
            Names(units["unit"]).numbers(points["unit"]),
            floats(points["temperature_c"]),
            floats(points["capacity_mw"]),
            floats(points["load_pct"]) / 100,
            cost,
        ),
    )
    declared = ThermalUnits(
        np.arange(len(units)), *(floats(units[c]) for c in ("min_mw", "own_use_pct", "om_usd_mwh"))
    )
    temperature_c = floats(units["max_temperature_c"])
    at_peak = thermal_state(settings, declarations, declared, temperature_c, zeros, zeros)
    refuse(
        each_of(
            units[~((at_peak.effective_mw > 0) & (at_peak.full_load_cost >= 0))],
            "unit",
            "invalid_registry",
            N_(
                'the curve of "{unit}", extended to {max_temperature_c:g} °C, gives no capacity or'
                " a negative cost. Declare it at that temperature."
            ),
        )
    )
    return at_peak


def _without_costs(capacities: pd.DataFrame) -> pd.DataFrame:
    """Curves that give these capacities and burn no fuel."""
    points = capacities.drop_duplicates(["unit", "temperature_c"])
    return points.assign(load_pct=100.0, heat_rate_btu_kwh=0.0, price=0.0, lhv_mmbtu=1.0)


def _hourly(minimums: pd.DataFrame) -> Floats:
    """A day's or a week's minimums. An hour that is not listed has none."""
    hour = minimums["hour"].to_numpy(dtype=np.int64)
    hourly_mw = np.zeros(HOURS_A_DAY if hour.max() <= HOURS_A_DAY else HOURS_A_WEEK)
    hourly_mw[hour - 1] = floats(minimums["min_hydro_mw"])
    return hourly_mw
