"""Bolivia's energy rules a second time: one interval at a time, sharing no code with Liquida."""

import math
from collections import Counter
from datetime import date, datetime, timedelta
from itertools import pairwise
from types import SimpleNamespace as Record

import numpy as np

STEP = timedelta(minutes=15)
OUTAGES = ("forced_outage", "maintenance", "removed")


def below(a, b):
    return a < b and not math.isclose(a, b, rel_tol=1e-9)


def least(items, value, tie):
    lowest = min(map(value, items))
    return min((item for item in items if not below(lowest, value(item))), key=tie)


def line_through(points, x):
    xs = sorted(points)
    if len(xs) == 1:
        return points[xs[0]]
    a, b = next(((a, b) for a, b in pairwise(xs) if x <= b), xs[-2:])
    return points[a] + (points[b] - points[a]) * (x - a) / (b - a)


def touching(events, end):
    events = [e for e in events if e["start_utc"] < end and end - STEP < (e["end_utc"] or end)]
    return sorted(events, key=lambda event: event["start_utc"])


def covered(events, end):
    minutes = (end - timedelta(minutes=n) for n in range(1, 16))
    return all(
        any(e["start_utc"] <= minute < (e["end_utc"] or datetime.max) for e in events)
        for minute in minutes
    )


def mean_power(samples, start, otherwise):
    times = sorted(samples)
    pairs = [(before, t) for before, t in zip([None, *times], times, strict=False) if t > start]
    if not pairs:
        return otherwise
    gaps = [t - before for before, t in pairs if before]
    weights = [(t - max(before or start, start)).total_seconds() for before, t in pairs]
    is_even = len(gaps) > 1 and len(set(gaps)) == 1
    return np.average([samples[t] for _, t in pairs], weights=None if is_even else weights)


class Interval:
    def __init__(self, market, end):
        self.market, self.end, self.day = market, end, (end - STEP).date()
        self.areas = {row["node"]: row["area"] for row in self.rows("nodes", "node")}
        self.roles = {row["agent"]: row["role"] for row in market["agents"]}
        self.units = {row["unit"]: Record(**row) for row in self.rows("units", "unit")}
        self.points = self.refer(None)
        for unit in self.units.values():
            own = [point for point in self.points if point.unit == unit.unit]
            samples = {
                row["timestamp_utc"]: row["mw"]
                for row in market["unit_power"]
                if row["unit"] == unit.unit and row["timestamp_utc"] <= end
            }
            unit.node, unit.mwh = own[0].node, sum(point.mwh for point in own)
            unit.mw = mean_power(samples, end - STEP, 4 * sum(point.metered for point in own))
            unit.running = below(0.1, unit.mw)

    def rows(self, table, key):
        def since(row):
            return row.get("valid_from") or date.min

        rows = [
            r for r in self.market[table] if since(r) <= self.day <= (r.get("valid_to") or self.day)
        ]
        return [r for r in rows if since(r) == max(since(o) for o in rows if o[key] == r[key])]

    def read(self, meter):
        return sum(
            row["mwh"] * min(1, 15 / row["minutes"])
            for row in self.market["readings"]
            if row["meter"] == meter
            and self.end - STEP < row["interval_end_utc"] < self.end + row["minutes"] * STEP / 15
        )

    def refer(self, name):
        """The points of a network, or of the trunk, with those of its children resolved."""
        points = []
        for meter in self.rows("meters", "meter"):
            if meter["network"] == name and meter["kind"] != "boundary":
                place = vars(self.units[meter["unit"]]) if "unit" in meter else meter
                mwh, sign = self.read(meter["meter"]), 1 if "unit" in meter else -1
                points.append(point(meter["meter"], place["agent"], place["node"], sign, mwh))
                points[-1].unit = meter.get("unit")
        for child in self.market["networks"]:
            if child["parent"] == name:
                points += self.resolve(child)
        return points

    def resolve(self, network):
        name = network["network"]
        points = self.refer(name)
        meters = [m for m in self.market["meters"] if m["kind"] == "boundary"]
        entering = sum(self.read(m["meter"]) for m in meters if m["network"] == name)
        made, taken = (sum(p.mwh for p in points if p.sign == sign) for sign in (1, -1))
        remainder, side = entering + made - taken, -1 if taken - made > 1e-9 else 1
        takers = [p for p in points if p.sign == side and p.mwh > 1e-12]
        if self.roles[network["owner"]] in ("transmitter", "generator") and takers:
            total = sum(p.mwh for p in takers)
            for taker in takers:
                taker.mwh = taker.mwh - side * remainder * taker.mwh / total
        else:
            points.append(point(name, network["owner"], None, -1, remainder))
        for each in points:
            each.node, each.networks = network["node"], [*each.networks, name]
        return points

    def events(self, unit, *states):
        events = self.market["unit_events"]
        return [e for e in events if e["unit"] == unit.unit and e["state"] in states]

    def cost(self, unit, run_hours):
        on_the_hour = {
            row["timestamp_utc"]: row["temperature_c"]
            for row in self.market["temperatures"]
            if row["timestamp_utc"].minute == 0
        }
        celsius = on_the_hour[
            max((t for t in on_the_hour if t <= self.end), default=min(on_the_hour))
        ]
        fuels = {row["fuel"]: row["price"] / row["lhv_mmbtu"] for row in self.rows("fuels", "fuel")}
        rows = [row for row in self.rows("thermal_curves", "unit") if row["unit"] == unit.unit]
        band = max(row["run_hours_over"] for row in rows if row["run_hours_over"] < run_hours)
        capacities, costs = {}, {}
        for row in (row for row in rows if row["run_hours_over"] == band):
            capacities[row["temperature_c"]] = row["capacity_mw"]
            by_load = costs.setdefault(row["temperature_c"], Counter())
            by_load[row["load_pct"]] += fuels[row["fuel"]] * row["heat_rate_btu_kwh"] / 1000
        capacity = line_through(capacities, celsius)
        unit.effective_mw, unit.optimal_mw = capacity, 0.9 * capacity
        minimum = min(unit.optimal_mw, max(unit.min_mw, 0.6 * capacity))

        def variable_cost(mw):
            load = 100 * max(mw, minimum) / capacity
            fuel = {t: line_through(c, np.clip(load, min(c), max(c))) for t, c in costs.items()}
            return line_through(fuel, celsius) * (1 + unit.own_use_pct / 100) + unit.om_usd_mwh

        powers = unit.optimal_mw, unit.mw, minimum, capacity
        unit.optimal, unit.actual, unit.at_minimum, unit.at_full = map(variable_cost, powers)

    def judge(self, unit):
        outages, works = self.events(unit, *OUTAGES), self.events(unit, "maintenance")
        ramping = any(
            covered(outages, self.end - n * STEP) or covered(works, self.end + n * STEP)
            for n in (1, 2)
        )
        unit.regime = "permanent"
        if touching(self.events(unit, "test"), self.end):
            unit.regime = "test"
        elif unit.running and below(unit.mw, 0.94 * unit.optimal_mw) and ramping:
            unit.regime = "transition"
        unit.available = not touching(outages, self.end)
        unit.small = unit.liquid_fuel and not below(8.954, unit.effective_mw)
        unit.steady = unit.regime == "permanent" and not unit.small
        has_room = not unit.running or not below(0.94 * unit.optimal_mw, unit.mw)
        unit.candidate = unit.steady and unit.available and has_room

    def islands(self):
        out = {outage["line"] for outage in touching(self.market["line_outages"], self.end)}
        lines = [line for line in self.rows("lines", "line") if line["line"] not in out]
        part = {node: {node} for node in self.areas}
        for line in lines:
            joined = part[line["from_node"]] | part[line["to_node"]]
            part |= dict.fromkeys(joined, joined)
        for nodes in {tuple(sorted(nodes)) for nodes in part.values()}:
            yield nodes, [line for line in lines if line["from_node"] in nodes]

    def loss_factors(self, nodes, lines):
        """Against the last node, where Liquida takes the first."""
        ends = [[(n == x["from_node"]) - (n == x["to_node"]) for n in nodes] for x in lines]
        ends = np.array(ends).reshape(len(lines), len(nodes))
        r, x = (np.array([line[key] for line in lines]) for key in ("r_pu", "x_pu"))
        angles = np.linalg.pinv(ends.T @ (ends / x[:, None]))
        ptdf = ends / x[:, None] @ (angles - angles[:, -1:])
        here = [[p for p in self.points if p.node == node] for node in nodes]
        net = np.array([4 * sum(p.sign * p.mwh for p in points) for points in here])
        demand = np.array([sum(p.mwh for p in points if is_demand(p)) for points in here])
        demand = demand if demand.any() else np.ones(len(nodes))
        flow = np.zeros(len(lines))
        for _ in range(30):
            left = net - abs(ends).T @ (r * flow**2 / 200)
            flow = ptdf @ (left - left.sum() * demand / demand.sum())
        system = np.eye(len(nodes)) + ptdf.T @ ((r * flow / 100)[:, None] * abs(ends))
        return dict(zip(nodes, np.linalg.solve(system, np.ones(len(nodes))), strict=True))


def point(name, agent, node, sign, mwh):
    place = {"agent": agent, "node": node, "unit": None, "networks": []}
    return Record(name=name, sign=sign, mwh=mwh, metered=mwh, **place)


def is_demand(point):
    return point.sign == -1 and point.mwh > 1e-12
