"""The pricing step of a month or a year (NO 3's daily stage): prices and the units' classes."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from liquida.assets.markets.bolivia.classes import (
    Cause,
    UnitClass,
    classify,
    find_causes,
    is_cold_reserve,
    uplift_areas,
)
from liquida.assets.markets.bolivia.marginal import Exclusion, Offers, Prices, set_prices
from liquida.assets.markets.bolivia.offers import make_offers
from liquida.assets.markets.bolivia.regimes import LOADED_SHARE, Regime, UnitEvents, find_regimes
from liquida.assets.markets.bolivia.result_columns import cost_columns, price_columns
from liquida.assets.markets.bolivia.settings import BoliviaSettings
from liquida.assets.markets.bolivia.thermal import (
    ThermalState,
    is_running,
    thermal_state,
)
from liquida.assets.markets.bolivia.timeline import Axes, Timeline, Units
from liquida.assets.power.arrays import NONE, Flags, Floats, Indices, Times
from liquida.assets.power.compare import is_at_most, is_below
from liquida.assets.power.frames import Names
from liquida.assets.power.network import GridState, solve_grid
from liquida.assets.power.spans import Spans, run_hours

Tables = dict[str, pd.DataFrame]


@dataclass(frozen=True)
class Operation:
    """What the units did, as (intervals × units)."""

    units: Units
    events: UnitEvents
    power_mw: Floats
    temperature_c: Floats
    state: ThermalState
    regime: Indices
    offers: Offers


def price_intervals(
    settings: BoliviaSettings,
    *,
    intervals: pd.DataFrame,
    node_days: pd.DataFrame,
    line_days: pd.DataFrame,
    trunk_unit_days: pd.DataFrame,
    curve_days: pd.DataFrame,
    station_temperatures: pd.DataFrame,
    unit_operation: pd.DataFrame,
    node_energy: pd.DataFrame,
    firm_capacity: pd.DataFrame,
    approved_unit_days: pd.DataFrame,
    unit_events: pd.DataFrame,
    line_outages: pd.DataFrame,
) -> Tables:
    """The tables `nodal_prices`, `island_flows` and `unit_classes`, each month on its own.

    The frames have passed the input gate, and their rows may come in any order. What cannot be
    worked out is NaN, for the gate on prices to report.
    """
    axes = Axes.found_in(node_days, line_days, trunk_unit_days, unit_events)
    unit_frames = trunk_unit_days, curve_days, station_temperatures, unit_operation, unit_events

    def price_month(month: Timeline, settings: BoliviaSettings) -> Tables:
        operation = operate(settings, month, *unit_frames)
        energy = "injection_mwh", "withdrawal_mwh", "demand_mwh"
        injection, withdrawal, demand = (
            mwh / month.intervals.hours[:, None]
            for mwh in month.series(node_energy, "node", axes.nodes, *energy, absent=0)
        )
        topologies = month.topologies(node_days, line_days, line_outages, Spans.touch)
        grid = solve_grid(topologies, injection - withdrawal, demand, settings.base_mva)
        prices = set_prices(grid, operation.offers, injection)

        is_firm = month.has_firm_capacity(firm_capacity)
        is_firm |= month.has_firm_capacity(approved_unit_days)
        return {
            "nodal_prices": _nodal_prices(month, grid, prices),
            "island_flows": _island_flows(month, grid),
            "unit_classes": class_units(month, operation, prices, is_firm),
        }

    return month_by_month(price_month, settings, intervals, axes)


def month_by_month(
    price_month: Callable[[Timeline, BoliviaSettings], Tables],
    settings: BoliviaSettings,
    intervals: pd.DataFrame,
    axes: Axes,
) -> Tables:
    by_month = intervals.groupby(intervals["month"].astype("str"))
    priced = [
        price_month(Timeline(rows, axes), settings.of_month(str(month))) for month, rows in by_month
    ] or [price_month(Timeline(intervals, axes), settings)]
    return {
        name: pd.concat([tables[name] for tables in priced], ignore_index=True)
        for name in priced[0]
    }


def operate(
    settings: BoliviaSettings,
    month: Timeline,
    trunk_unit_days: pd.DataFrame,
    curve_days: pd.DataFrame,
    station_temperatures: pd.DataFrame,
    unit_operation: pd.DataFrame,
    unit_events: pd.DataFrame,
) -> Operation:
    units, declarations = month.units(trunk_unit_days, curve_days)
    events = month.unit_events(unit_events)
    temperature = month.temperatures(station_temperatures, units.station)
    [power] = month.series(unit_operation, "unit", month.axes.units, "power_mw", absent=0)
    running = units.thermal & is_running(settings, power)
    hours = np.where(running, run_hours(running, month.intervals), np.inf)
    state = thermal_state(settings, declarations, units.declared, temperature, power, hours)
    regime = find_regimes(month.intervals, events, running, power, state.optimal_mw)
    offers = make_offers(
        settings,
        units,
        state,
        running=running,
        is_out=events.outages.touch(month.intervals),
        is_ordered=events.of_state("forced").spans.touch(month.intervals),
        permanent=regime == Regime.PERMANENT,
        has_room=is_at_most(power, LOADED_SHARE * state.optimal_mw),  # NO 3 §8.2b
    )
    return Operation(units, events, power, temperature, state, regime, offers)


def class_units(
    month: Timeline, operation: Operation, prices: Prices, is_firm: Flags
) -> pd.DataFrame:
    """The table `unit_classes`."""
    units, events, offers = operation.units, operation.events, operation.offers
    is_standing_by = (units.cold_reserve_mw > 0) & ~is_firm
    unit_class = classify(
        offers,
        prices,
        regime=operation.regime,
        cold_reserve=is_cold_reserve(month.intervals, events, is_standing_by),
        paid_as_marginal=is_below(operation.power_mw, operation.state.optimal_mw),
    )
    cause = find_causes(month.intervals, events, offers, prices, unit_class)
    area = uplift_areas(month.intervals, events, units.area).of(unit_class)
    return _unit_classes(month, operation, unit_class, cause, area)


def _nodal_prices(month: Timeline, grid: GridState, prices: Prices) -> pd.DataFrame:
    kept = grid.island != NONE
    end, _ = _keys(month, kept)
    columns = {
        "interval_end_utc": end,
        **price_columns(month.axes, grid, prices, kept),
    }
    return pd.DataFrame(columns, copy=False)


def _island_flows(month: Timeline, grid: GridState) -> pd.DataFrame:
    kept = grid.island == np.arange(len(month.axes.nodes))
    end, island = _keys(month, kept)
    columns = {
        "interval_end_utc": end,
        "island": month.axes.nodes.labels(island),
        "losses_mw": grid.losses_mw[kept],
        "converged": grid.converged[kept],
    }
    return pd.DataFrame(columns, copy=False)


def _unit_classes(
    month: Timeline,
    operation: Operation,
    unit_class: Indices,
    cause: Indices,
    area: Indices,
) -> pd.DataFrame:
    units, state, offers = operation.units, operation.state, operation.offers
    kept = units.in_service
    end, unit = _keys(month, kept)
    columns = {
        "interval_end_utc": end,
        "unit": month.axes.units.labels(unit),
        "node": month.axes.nodes.labels(units.node[kept]),
        "class": Names.of_members(UnitClass).labels(unit_class[kept]),
        "regime": Names.of_members(Regime).labels(
            np.where(units.thermal, operation.regime, NONE)[kept]
        ),
        "is_candidate": offers.candidate[kept],
        "exclusion": Names.of_members(Exclusion).labels(
            np.where(units.thermal, offers.exclusion, NONE)[kept]
        ),
        **cost_columns(operation.temperature_c, state, kept),
        "variable_cost_usd_mwh": np.where(offers.running, state.variable_cost, np.nan)[kept],
        "cause": Names.of_members(Cause).labels(cause[kept]),
        "uplift_area": month.axes.areas.labels(area[kept]),
    }
    return pd.DataFrame(columns, copy=False)


def _keys(month: Timeline, kept: Flags) -> tuple[Times, Indices]:
    row, column = np.nonzero(kept)
    return month.intervals.end[row], column
