"""A study's frames for markets small enough to work out by hand.

Thermal units never fail, so each guarantees its capacity, and its minimum is 60 % of that.
"""

import pandas as pd

from liquida.assets.markets.bolivia.capacity.study import final_study, forecast_study
from liquida.assets.markets.bolivia.settings import BoliviaSettings

UNIT = {
    "agent": "GEN",
    "node": "A",
    "link_node": "A",
    "area": "NORTH",
    "network": None,
    "plant": None,
    "min_mw": 0.0,
    "own_use_pct": 0.0,
    "om_usd_mwh": 0.0,
    "forced_outage_rate": 0.0,
    "max_temperature_c": None,
    "site_loss_mw": 0.0,
    "export_limit_mw": None,
    "firm_offer_mw": 0.0,
}
POINT = {
    "is_remainder": False,
    "agent": "DIS",
    "node": "A",
    "link_node": "A",
    "network": None,
    "loss_mw": 0.0,
}
CURVE = {"temperature_c": 20.0, "load_pct": 100.0, "fuel": "GAS", "lhv_mmbtu": 1.0, "price": 1.0}
COLUMNS = {
    "state_nodes": ["node", "area"],
    "state_lines": ["line", "from_node", "to_node", "r_pu", "x_pu", "limit_mw", "network"],
    "state_units": ["unit", "kind", "capacity_mw", *UNIT],
    "state_curves": ["unit", "capacity_mw", "heat_rate_btu_kwh", *CURVE],
    "state_plants": ["plant", "cascade", "mw_per_m3s", "storage_hm3", "downstream"],
    "state_area_requirements": ["area", "min_units", "min_generation_mw"],
    "state_hydro_minimums": ["area", "hour", "min_hydro_mw"],
    "state_points": ["point", "mw", "referred_mw", *POINT],
    "state_own_peaks": ["point", "mw", "month", *POINT],
    "held_units": ["unit", "initial_mw", "reserve_mw"],
}
HALVES = pd.DataFrame(
    {
        "state_start": pd.to_datetime(["2024-11-01", "2025-05-01"]),
        "state_end": pd.to_datetime(["2025-04-30", "2025-10-31"]),
        "capacity_year": 2025,
        "forecast_study": "october",
    }
)


class SmallStudy:
    """Two like states. The load is 100 MW, but 1,000 MW in each day's hour to 20:00."""

    def __init__(self):
        self.rows = {name: [] for name in COLUMNS}
        self.scenarios = []
        self.add("state_nodes", node="A", area="NORTH")

    def add(self, table, **row):
        self.rows[table].append(row)
        return self

    def node(self, node, r_pu=0.0, limit_mw=None, network=None):
        self.add("state_nodes", node=node, area="SOUTH")
        line = {"r_pu": r_pu, "x_pu": 0.1, "limit_mw": limit_mw, "network": network}
        return self.add("state_lines", line=node, from_node="A", to_node=node, **line)

    def unit(self, unit, kind, mw, **more):
        return self.add("state_units", unit=unit, kind=kind, capacity_mw=mw, **UNIT | more)

    def curve(self, unit, mw, cost, **more):
        point = CURVE | {"capacity_mw": mw, "heat_rate_btu_kwh": cost * 1000.0} | more
        return self.add("state_curves", unit=unit, **point)

    def thermal(self, unit, mw, cost, **more):
        return self.unit(unit, "thermal", mw, **more).curve(unit, mw, cost)

    def hydro(self, unit, mw, mwh_a_day, scenarios=2, **more):
        """With a reservoir that never binds, and the same water in every scenario."""
        self.scenarios += [
            (unit, str(scenario), week, mwh_a_day * 7 / 1000)
            for scenario in range(scenarios)
            for week in range(18, 44)
        ]
        self.add("state_plants", plant=unit, cascade=unit, mw_per_m3s=1.0, storage_hm3=100.0)
        return self.unit(unit, "hydro", mw, plant=unit, **more)

    def night_minimum(self, mw, area="NORTH"):
        """In the first ten hours of each day."""
        for hour in range(1, 11):
            self.add("state_hydro_minimums", area=area, hour=hour, min_hydro_mw=mw)
        return self

    def point(self, point, mw, **more):
        return self.add("state_points", point=point, mw=mw, **POINT | more)

    def own_peak(self, point, mw):
        return self.add("state_own_peaks", point=point, mw=mw, month="2025-03", **POINT)

    def held(self, unit, mw, reserve_mw=0.0):
        return self.add("held_units", unit=unit, initial_mw=mw, reserve_mw=reserve_mw)

    def frames(self):
        starts = HALVES[["state_start"]]
        frames = {
            name: starts.merge(pd.DataFrame(rows, columns=COLUMNS[name]), how="cross")
            for name, rows in self.rows.items()
        }
        hours = pd.date_range("2025-04-01 01:00", "2025-11-01", freq="h")
        load = pd.DataFrame(
            {"interval_end": hours, "interval_end_utc": hours, "mw": 100 + 900 * (hours.hour == 20)}
        )
        scenarios = pd.DataFrame(self.scenarios, columns=["plant", "scenario", "week", "gwh"])
        return frames | {
            "study_states": HALVES,
            "study_load": load.assign(forecast_study="october"),
            "study_scenarios": scenarios.assign(forecast_study="october"),
        }

    def forecast(self):
        return forecast_study(BoliviaSettings(), **self.frames())

    def final(self, tariffs=1, built=None, **settings):
        """`built` is a study whose curves are the later declarations."""
        frames = self.frames()
        return final_study(
            BoliviaSettings(**settings),
            final_capacities=(built or self).frames()["state_curves"],
            final_points=frames["state_points"],
            peak_demand=pd.DataFrame(self.rows["state_points"]),
            tariffs=pd.DataFrame(index=range(tariffs)),
            **frames,
        )


def by_unit(results, column):
    return dict(results["firm_capacity"][["unit", column]].itertuples(index=False))


def by_point(results, column):
    return dict(results["state_demands"][["point", column]].itertuples(index=False))


def summary(results):
    return results["capacity_states"].iloc[0]
