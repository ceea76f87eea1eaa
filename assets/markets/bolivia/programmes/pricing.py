"""Prices a programme (NO 3). A case is one period in one scenario, and a row of the arrays."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from threadpoolctl import threadpool_limits  # type: ignore[import-untyped]

from liquida.assets.markets.bolivia.classes import (
    UnitClass,
    UpliftAreas,
    classify,
    is_cold_reserve,
    uplift_areas,
)
from liquida.assets.markets.bolivia.marginal import set_prices
from liquida.assets.markets.bolivia.offers import make_offers
from liquida.assets.markets.bolivia.regimes import Regime
from liquida.assets.markets.bolivia.result_columns import cost_columns, price_columns
from liquida.assets.markets.bolivia.settings import BoliviaSettings
from liquida.assets.markets.bolivia.thermal import Declarations, is_running, thermal_state
from liquida.assets.markets.bolivia.timeline import Axes, Timeline, Units
from liquida.assets.power.arrays import NONE, Flags, Floats, Indices, pick, take_rows
from liquida.assets.power.compare import is_below
from liquida.assets.power.frames import Names, Pivot, floats, times
from liquida.assets.power.network import Topology, solve_grid
from liquida.assets.power.spans import Spans

BLOCK_CELLS = 500_000
"""Cases × units, or × nodes, priced at once. It bounds the memory of the working arrays."""


@dataclass(frozen=True)
class _Conditions:
    """What is registered, declared or ordered, as (weeks or hours × units)."""

    units: Units
    is_out: Flags
    is_ordered: Flags
    cold_reserve: Flags
    areas: UpliftAreas


@dataclass(frozen=True)
class _Cases:
    """`span` is the week or hour, and `load` the demand. The dispatch is (cases × units)."""

    number: Indices
    period: Indices
    span: Indices
    load: Indices
    is_first_scenario: Flags
    power_mw: Floats
    is_withheld: Flags


@dataclass(frozen=True)
class _System:
    """Temperatures are (periods × stations), and withdrawals (loads × nodes)."""

    axes: Axes
    declarations: Declarations
    topologies: list[Topology]
    conditions: _Conditions
    temperature_c: Floats
    withdrawal_mw: Floats
    demand_mw: Floats


def price_programme(
    settings: BoliviaSettings,
    *,
    intervals: pd.DataFrame,
    node_days: pd.DataFrame,
    line_days: pd.DataFrame,
    trunk_unit_days: pd.DataFrame,
    curve_days: pd.DataFrame,
    programme_cases: pd.DataFrame,
    programme_units: pd.DataFrame,
    programme_dispatch: pd.DataFrame,
    programme_nodes: pd.DataFrame,
    programme_weather: pd.DataFrame,
    unit_events: pd.DataFrame,
    line_outages: pd.DataFrame,
) -> dict[str, pd.DataFrame]:
    """The tables `case_prices`, `case_classes` and `period_costs`.

    `intervals` has a row for each week or hour. What cannot be worked out is NaN, for the result
    gate to report.
    """
    axes = Axes.found_in(node_days, line_days, trunk_unit_days, unit_events)
    timeline = Timeline(intervals, axes)
    units, declarations = timeline.units(trunk_unit_days, curve_days)
    events = timeline.unit_events(unit_events)
    cases = _cases(timeline, programme_cases, programme_units, programme_dispatch)

    def spread(frame: pd.DataFrame, by: str, key: str, names: Names, column: str) -> Floats:
        shape = int(_numbers(programme_cases, by).max(initial=NONE)) + 1, len(names)
        pivot = Pivot.at(_numbers(frame, by), names.numbers(frame[key]), shape)
        return pivot.spread(floats(frame[column]), np.nan)

    system = _System(
        axes,
        declarations,
        timeline.topologies(node_days, line_days, line_outages, Spans.cover),
        _Conditions(
            units,
            is_out=events.outages.cover(timeline.intervals),
            is_ordered=events.of_state("forced").spans.touch(timeline.intervals),
            # A programme rests on no study, so no unit is known to have firm capacity.
            cold_reserve=is_cold_reserve(timeline.intervals, events, units.cold_reserve_mw > 0),
            areas=uplift_areas(timeline.intervals, events, units.area),
        ),
        spread(programme_weather, "period", "station", axes.stations, "temperature_c"),
        spread(programme_nodes, "load", "node", axes.nodes, "withdrawal_mw"),
        spread(programme_nodes, "load", "node", axes.nodes, "demand_mw"),
    )
    size = max(1, BLOCK_CELLS // max(len(axes.units), len(axes.nodes), 1))
    blocks = np.split(cases.number, range(size, len(cases.number), size))
    # The matrices are small: on a busy machine, threads would mostly wait for each other.
    with threadpool_limits(1, user_api="blas"):
        priced = [_price(settings, system, take_rows(cases, block)) for block in blocks]
    return {
        name: pd.concat([tables[name] for tables in priced], ignore_index=True)
        for name in priced[0]
    }


def _cases(
    timeline: Timeline, cases: pd.DataFrame, units: pd.DataFrame, dispatch: pd.DataFrame
) -> _Cases:
    cases, names = cases.sort_values("case_number"), timeline.axes.units
    column = names.numbers(units.sort_values("unit_number")["unit"])[_numbers(dispatch, "unit")]
    pivot = Pivot.at(_numbers(dispatch, "case"), column, (len(cases), len(names)))
    return _Cases(
        number=_numbers(cases, "case"),
        period=_numbers(cases, "period"),
        span=np.searchsorted(timeline.intervals.start, times(cases["start_utc"])),
        load=_numbers(cases, "load"),
        is_first_scenario=_numbers(cases, "scenario") == 0,
        power_mw=pivot.spread(floats(dispatch["mw"]), 0),
        is_withheld=pivot.spread(floats(dispatch["available"]) == 0, False),
    )


def _price(settings: BoliviaSettings, system: _System, cases: _Cases) -> dict[str, pd.DataFrame]:
    axes, power = system.axes, cases.power_mw
    conditions = take_rows(system.conditions, cases.span)
    units = conditions.units

    # Every unit is in permanent regime, and takes its last running-hours band.
    regime, hours = np.full(power.shape, Regime.PERMANENT), np.full(power.shape, np.inf)
    temperature = pick(system.temperature_c[cases.period], units.station, np.nan)
    state = thermal_state(settings, system.declarations, units.declared, temperature, power, hours)
    loaded_mw = state.optimal_mw * (1 - settings.programme_power_tolerance)
    offers = make_offers(
        settings,
        units,
        state,
        running=units.thermal & is_running(settings, power),
        is_out=conditions.is_out | cases.is_withheld,
        is_ordered=conditions.is_ordered,
        permanent=regime == Regime.PERMANENT,
        has_room=is_below(power, loaded_mw),  # NO 3 §8.1b
    )

    injection = _by_node(power, units.node, len(axes.nodes))
    topologies = (topology.among(cases.span) for topology in system.topologies)
    grid = solve_grid(
        (topology for topology in topologies if len(topology.intervals)),
        injection - system.withdrawal_mw[cases.load],
        system.demand_mw[cases.load],
        settings.base_mva,
    )
    prices = set_prices(grid, offers, injection)
    unit_class = classify(
        offers,
        prices,
        regime=regime,
        cold_reserve=conditions.cold_reserve,
        paid_as_marginal=np.zeros(power.shape, dtype=bool),  # NO 3 §12d: the daily stage only
    )

    on_grid, running = grid.island != NONE, offers.running
    once_a_period = units.thermal & cases.is_first_scenario[:, None]
    run_row, run_unit = np.nonzero(running)
    cost_row, cost_unit = np.nonzero(once_a_period)
    tables = {
        "case_prices": {
            "case_number": cases.number[np.nonzero(on_grid)[0]],
            **price_columns(axes, grid, prices, on_grid),
            "converged": pick(grid.converged, grid.island, False)[on_grid],
        },
        "case_classes": {
            "case_number": cases.number[run_row],
            "unit": axes.units.labels(run_unit),
            "class": Names.of_members(UnitClass).labels(unit_class[running]),
            "is_candidate": offers.candidate[running],
            "power_mw": power[running],
            "optimal_cost_usd_mwh": state.optimal_cost[running],
            "variable_cost_usd_mwh": state.variable_cost[running],
            "uplift_area": axes.areas.labels(conditions.areas.of(unit_class)[running]),
        },
        "period_costs": {
            "period_number": cases.period[cost_row],
            "unit": axes.units.labels(cost_unit),
            **cost_columns(temperature, state, once_a_period),
        },
    }
    return {name: pd.DataFrame(columns, copy=False) for name, columns in tables.items()}


def _by_node(power_mw: Floats, node: Indices, node_count: int) -> Floats:
    row, unit = np.nonzero(node != NONE)
    total = np.zeros((len(power_mw), node_count))
    np.add.at(total.ravel(), row * node_count + node[row, unit], power_mw[row, unit])
    return total


def _numbers(frame: pd.DataFrame, of: str) -> Indices:
    return frame[f"{of}_number"].to_numpy(dtype=np.intp)
