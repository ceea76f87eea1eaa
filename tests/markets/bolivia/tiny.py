"""A tiny market to price by hand. A heat rate of 1,000 Btu/kWh costs 1 US$/MWh."""

import numpy as np
import pandas as pd

from liquida.assets.markets.bolivia.pricing import price_intervals
from liquida.assets.markets.bolivia.settings import BoliviaSettings

UNIT = {
    "kind": "thermal",
    "node": "A",
    "area": "HOME",
    "station": "S",
    "capacity_mw": 100.0,
    "min_mw": 0.0,
    "liquid_fuel": False,
    "own_use_pct": 0.0,
    "om_usd_mwh": 0.0,
    "cold_reserve_mw": 0.0,
}
POINT = {"run_hours_over": 0.0, "temperature_c": 15.0, "capacity_mw": 100.0, "load_pct": 100.0}
CURVE_COLUMNS = ["unit", *POINT, "heat_rate_btu_kwh", "price", "lhv_mmbtu"]
FIRM_COLUMNS = ["unit", "state_start", "state_end", "firm_mw"]
EVENT_COLUMNS = ["unit", "state", "start_utc", "end_utc", "cause", "area"]


class Tiny:
    def __init__(self, count=1, nodes="A", start="2025-01-10", temperature_c=15.0):
        self.start, self.count, self.temperature_c = pd.Timestamp(start), count, temperature_c
        self.nodes, self.energy = list(nodes), {}
        self.units, self.points, self.power = [], [], {}
        self.lines, self.events, self.outages = [], [], []
        self.firm, self.settings = [], {}

    def unit(self, name, cost, power=0.0, **attributes):
        """`cost` is flat, or a list of declared points."""
        self.units.append({"unit": name, **UNIT, **attributes})
        self.power[name] = power
        for point in cost if isinstance(cost, list) else [{"cost": cost}]:
            fuel = {"heat_rate_btu_kwh": 1000 * point["cost"], "price": 2.0, "lhv_mmbtu": 2.0}
            self.points.append({"unit": name, **POINT, **point, **fuel})
        return self

    def event(self, unit, state, start, end=None, cause=None, area=None):
        self.events.append((unit, state, self.at(start), self.at(end), cause, area))
        return self

    def at(self, minutes):
        return pd.NaT if minutes is None else self.start + pd.Timedelta(minutes=minutes)

    def frames(self):
        starts = pd.date_range(self.start, periods=self.count, freq="15min")
        ends = starts + pd.Timedelta(minutes=15)
        days = pd.DataFrame({"day": starts.normalize().unique()})

        def daily(rows, columns):
            return days.merge(pd.DataFrame(rows, columns=columns), how="cross")

        def series(key, column, values):
            rows = [
                (end, name, float(value))
                for name, own in values.items()
                for end, value in zip(ends, np.broadcast_to(own, self.count), strict=True)
            ]
            return pd.DataFrame(rows, columns=["interval_end_utc", key, column])

        energy = series("node", "mw", self.energy)
        return {
            "intervals": pd.DataFrame(
                {"interval_start_utc": starts, "interval_end_utc": ends}
            ).assign(day=starts.normalize(), month=starts.strftime("%Y-%m")),
            "node_days": daily([(node, None) for node in self.nodes], ["node", "network"]),
            "line_days": daily(self.lines, ["line", "from_node", "to_node", "r_pu", "x_pu"]),
            "trunk_unit_days": daily(self.units, ["unit", *UNIT]),
            "curve_days": daily(self.points, CURVE_COLUMNS),
            "station_temperatures": series("station", "temperature_c", {"S": self.temperature_c}),
            "unit_operation": series("unit", "power_mw", self.power),
            "node_energy": energy.assign(
                injection_mwh=energy.mw.clip(lower=0) / 4,
                withdrawal_mwh=-energy.mw.clip(upper=0) / 4,
                demand_mwh=-energy.mw.clip(upper=0) / 4,
            ),
            "firm_capacity": pd.DataFrame(self.firm, columns=FIRM_COLUMNS),
            "approved_unit_days": pd.DataFrame(columns=FIRM_COLUMNS),
            "unit_events": pd.DataFrame(self.events, columns=EVENT_COLUMNS),
            "line_outages": pd.DataFrame(self.outages, columns=["line", "start_utc", "end_utc"]),
        }

    def of_unit(self, unit, column):
        return values(price(self.frames(), self.settings)["unit_classes"], "unit", unit, column)

    def of_node(self, node, column):
        return values(price(self.frames(), self.settings)["nodal_prices"], "node", node, column)


def price(frames, settings=None):
    return price_intervals(BoliviaSettings.from_document(settings or {}), **frames)


def values(table, key, name, column):
    return [None if pd.isna(value) else value for value in table[table[key] == name][column]]
