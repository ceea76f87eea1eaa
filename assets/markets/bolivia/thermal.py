"""A thermal unit's limits and costs at a temperature and a power (NO 3 §5, §7)."""

from dataclasses import dataclass, fields

import numpy as np

from liquida.assets.markets.bolivia.settings import BoliviaSettings
from liquida.assets.power.arrays import NONE, Flags, Floats, Indices
from liquida.assets.power.compare import is_at_most, is_below
from liquida.assets.power.curves import CostCurves, Knots

BLOCK_CELLS = 16_384


@dataclass(frozen=True)
class Declarations:
    """Each declaration is a list of running-hours bands, and each band is a fuel-cost curve."""

    bands: Knots
    curves: CostCurves


@dataclass(frozen=True)
class ThermalUnits:
    """What is registered and declared, as (intervals × units).

    `declaration` is NONE wherever the unit is not a thermal unit in service.
    """

    declaration: Indices
    min_mw: Floats
    own_use_pct: Floats
    om_usd_mwh: Floats


@dataclass(frozen=True)
class ThermalState:
    """The units' limits and costs in US$/MWh, as (intervals × units). NaN if not thermal."""

    effective_mw: Floats
    optimal_mw: Floats
    minimum_mw: Floats
    optimal_cost: Floats
    variable_cost: Floats
    minimum_cost: Floats
    full_load_cost: Floats


def fuel_cost(price: Floats, lhv_mmbtu: Floats, heat_rate_btu_kwh: Floats) -> Floats:
    """US$/MWh of one fuel at one declared point."""
    return price / lhv_mmbtu * heat_rate_btu_kwh / 1000


def is_running(settings: BoliviaSettings, power_mw: Floats) -> Flags:
    return is_below(settings.running_above_mw, power_mw)


def is_small_liquid(settings: BoliviaSettings, liquid_fuel: Flags, effective_mw: Floats) -> Flags:
    """Whether a unit burns liquid fuel and is small enough to be paid at cost (NO 3 §8.2c, §10)."""
    return liquid_fuel & is_at_most(effective_mw, settings.small_liquid_mw)


def thermal_state(
    settings: BoliviaSettings,
    declarations: Declarations,
    units: ThermalUnits,
    temperature_c: Floats,
    power_mw: Floats,
    run_hours: Floats,
) -> ThermalState:
    """Each unit's limits and costs.

    `run_hours` picks the running-hours band (NO 3 §7a), and infinity picks the last.
    """
    state = ThermalState(*(np.full(power_mw.shape, np.nan) for _ in fields(ThermalState)))
    thermal_cells = np.flatnonzero(units.declaration != NONE)
    for start in range(0, len(thermal_cells), BLOCK_CELLS):  # blocks that stay in the CPU's cache
        cells = thermal_cells[start : start + BLOCK_CELLS]
        block = _evaluate(
            settings,
            declarations,
            ThermalUnits(**{name: grid.take(cells) for name, grid in vars(units).items()}),
            temperature_c.take(cells),
            power_mw.take(cells),
            run_hours.take(cells),
        )
        for name, values in vars(block).items():
            getattr(state, name).ravel()[cells] = values
    return state


def _evaluate(
    settings: BoliviaSettings,
    declarations: Declarations,
    units: ThermalUnits,
    temperature_c: Floats,
    power_mw: Floats,
    run_hours: Floats,
) -> ThermalState:
    band = declarations.bands.last_below(units.declaration, run_hours)
    curve = declarations.curves.at(band, temperature_c)
    # Extrapolated to nothing, a curve says nothing: the unit has no cost rather than a wrong one.
    effective = np.where(curve.capacity_mw > 0, curve.capacity_mw, np.nan)
    markup = np.where(curve.capacity_mw > 0, 1 + units.own_use_pct / 100, np.nan)
    optimal = effective * (1 - settings.system_reserve)
    minimum = np.minimum(optimal, np.maximum(units.min_mw, settings.min_power_floor * effective))

    def variable_cost(power: Floats) -> Floats:
        fuel = curve.cost(np.maximum(power, minimum))
        return fuel * markup + units.om_usd_mwh

    return ThermalState(
        effective_mw=curve.capacity_mw,
        optimal_mw=optimal,
        minimum_mw=minimum,
        optimal_cost=variable_cost(optimal),
        variable_cost=variable_cost(power_mw),
        minimum_cost=variable_cost(minimum),
        full_load_cost=variable_cost(effective),
    )
