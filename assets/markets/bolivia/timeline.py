"""The input frames of a month or a programme, turned into the arrays that the rules work on."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from liquida.assets.markets.bolivia.regimes import UnitEvents
from liquida.assets.markets.bolivia.thermal import Declarations, ThermalUnits, fuel_cost
from liquida.assets.power.arrays import NONE, Flags, Floats, Indices, Times, pick
from liquida.assets.power.curves import CostCurves, Knots, changes
from liquida.assets.power.flow import Lines
from liquida.assets.power.frames import Names, Pivot, floats, spans, texts, times
from liquida.assets.power.network import Topology, find_topologies
from liquida.assets.power.spans import Intervals, Spans


@dataclass(frozen=True)
class Units:
    """The registry, as (intervals × units)."""

    in_service: Flags
    thermal: Flags
    node: Indices
    area: Indices
    station: Indices
    liquid_fuel: Flags
    cold_reserve_mw: Floats
    declared: ThermalUnits


@dataclass(frozen=True)
class Axes:
    """The names along the arrays. They are the same for every month of a period."""

    nodes: Names
    lines: Names
    units: Names
    areas: Names
    stations: Names

    @classmethod
    def found_in(
        cls, nodes: pd.DataFrame, lines: pd.DataFrame, units: pd.DataFrame, events: pd.DataFrame
    ) -> "Axes":
        return cls(
            nodes=Names.found_in(nodes["node"]),
            lines=Names.found_in(lines["line"]),
            units=Names.found_in(units["unit"]),
            areas=Names.found_in(units["area"], events["area"]),
            stations=Names.found_in(units["station"]),
        )


class Timeline:
    """A month's intervals, or a programme's weeks or hours. Rows of other times are ignored."""

    def __init__(self, intervals: pd.DataFrame, axes: Axes) -> None:
        ordered = intervals.sort_values("interval_end_utc")
        self.axes = axes
        self.intervals = Intervals(
            times(ordered["interval_start_utc"]), times(ordered["interval_end_utc"])
        )
        self._days, self._day = np.unique(times(ordered["day"]), return_inverse=True)

    def series(
        self, frame: pd.DataFrame, key: str, names: Names, *columns: str, absent: float
    ) -> list[Floats]:
        """Columns of a frame that has a row per interval and name."""
        frame = _between(frame, "interval_end_utc", self.intervals.end)
        pivot = Pivot.of(frame["interval_end_utc"], frame[key], self.intervals.end, names)
        return [pivot.spread(floats(frame[column]), absent) for column in columns]

    def temperatures(self, station_temperatures: pd.DataFrame, station: Indices) -> Floats:
        [by_station] = self.series(
            station_temperatures, "station", self.axes.stations, "temperature_c", absent=np.nan
        )
        return pick(by_station, station, np.nan)

    def units(
        self, unit_days: pd.DataFrame, curve_days: pd.DataFrame
    ) -> tuple[Units, Declarations]:
        pivot = self._by_day(unit_days, "unit", self.axes.units)

        def number(column: str) -> Floats:
            return pivot.spread(floats(unit_days[column]), np.nan)[self._day]

        def name(column: str, names: Names) -> Indices:
            return pivot.spread(names.numbers(unit_days[column]), NONE)[self._day]

        thermal = pivot.spread(texts(unit_days["kind"]) == "thermal", False)
        declarations, declaration = self._declarations(curve_days)
        units = Units(
            in_service=pivot.present()[self._day],
            thermal=thermal[self._day],
            node=name("node", self.axes.nodes),
            area=name("area", self.axes.areas),
            station=name("station", self.axes.stations),
            liquid_fuel=pivot.spread(floats(unit_days["liquid_fuel"]) == 1, False)[self._day],
            cold_reserve_mw=number("cold_reserve_mw"),
            declared=ThermalUnits(
                declaration=np.where(thermal, declaration, NONE)[self._day],
                min_mw=number("min_mw"),
                own_use_pct=number("own_use_pct"),
                om_usd_mwh=number("om_usd_mwh"),
            ),
        )
        return units, declarations

    def has_firm_capacity(self, firm_capacity: pd.DataFrame) -> Flags:
        """Whether the state of each interval's day gives each unit any."""
        firm = firm_capacity[floats(firm_capacity["firm_mw"]) > 0]
        unit, days = self.axes.units.numbers(firm["unit"]), self._days[:, None]
        in_state = (times(firm["state_start"]) <= days) & (days <= times(firm["state_end"]))
        day, row = np.nonzero(in_state & (unit != NONE))
        is_firm = np.zeros((len(self._days), len(self.axes.units)), dtype=bool)
        is_firm[day, unit[row]] = True
        return is_firm[self._day]

    def unit_events(self, events: pd.DataFrame) -> UnitEvents:
        units = self.axes.units
        events = events[units.numbers(events["unit"]) != NONE]
        events = events.sort_values(["cause", "area"], key=lambda column: column.astype("str"))
        return UnitEvents(
            spans(events, units.numbers(events["unit"]), len(units)),
            texts(events["state"]),
            texts(events["cause"]),
            self.axes.areas.numbers(events["area"]),
        )

    def topologies(
        self,
        node_days: pd.DataFrame,
        line_days: pd.DataFrame,
        outages: pd.DataFrame,
        takes_out: Callable[[Spans, Intervals], Flags],
    ) -> list[Topology]:
        """The grid of each interval (NO 3 §9).

        `takes_out` says whether an outage must touch an interval to take its line out, or cover
        it.
        """
        nodes, lines = self.axes.nodes, self.axes.lines
        trunk = node_days[node_days["network"].isna()]
        pivot = self._by_day(line_days, "line", lines)
        declared = Lines(
            pivot.spread(nodes.numbers(line_days["from_node"]), NONE),
            pivot.spread(nodes.numbers(line_days["to_node"]), NONE),
            pivot.spread(floats(line_days["r_pu"]), np.nan),
            pivot.spread(floats(line_days["x_pu"]), np.nan),
        )
        exists = (declared.from_node != NONE) & (declared.to_node != NONE)
        line = lines.numbers(outages["line"])
        is_out = takes_out(spans(outages, line, len(lines)).where(line != NONE), self.intervals)
        has_node = self._by_day(trunk, "node", nodes).present()
        return list(find_topologies(self._day, has_node, declared, exists[self._day] & ~is_out))

    def _declarations(self, curve_days: pd.DataFrame) -> tuple[Declarations, Indices]:
        """The curves, and the number of each (day × unit)'s declaration."""
        points = _between(curve_days, "day", self._days)
        pivot = self._by_day(points, "unit", self.axes.units)
        band, temperature, load, capacity = (
            floats(points[column])
            for column in ("run_hours_over", "temperature_c", "load_pct", "capacity_mw")
        )
        cost = fuel_cost(
            *(floats(points[column]) for column in ("price", "lhv_mmbtu", "heat_rate_btu_kwh"))
        )
        # Sorting by cost too makes a point's fuels add up in one order.
        order = np.lexsort((cost, load, temperature, band, pivot.cells))
        new_declaration = changes(pivot.cells[order])
        new_band = new_declaration | changes(band[order])
        curves = CostCurves.from_points(
            np.cumsum(new_band) - 1,
            temperature[order],
            capacity[order],
            load[order] / 100,
            cost[order],
        )
        bands = Knots.of(band[order][new_band], new_declaration[new_band])
        declared = Pivot(pivot.cells[order][new_declaration], pivot.shape)
        return Declarations(bands, curves), declared.spread(np.arange(len(declared.cells)), NONE)

    def _by_day(self, frame: pd.DataFrame, key: str, names: Names) -> Pivot:
        return Pivot.of(frame["day"], frame[key], self._days, names)


def _between(frame: pd.DataFrame, column: str, span: Times) -> pd.DataFrame:
    """Drop other months' rows early, so that a year costs twelve months and not 144."""
    time = times(frame[column])
    inside = (time >= span[0]) & (time <= span[-1]) if len(span) else np.zeros(len(time), bool)
    return frame if inside.all() else frame[inside]
