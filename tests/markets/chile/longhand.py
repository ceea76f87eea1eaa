"""Chile's rules a second time, hour by hour, from their text. It shares no code with the product.

The ELCCs and the carrying capabilities are given: the adequacy library has tests of its own.
"""

from collections import defaultdict
from datetime import date, timedelta
from statistics import fmean

from tests.markets.chile.awkward import (
    AREAS,
    HOUR,
    SETTINGS,
    YEAR,
    ZONE,
    hours_between,
    hours_of,
    midnight,
)


class Longhand:
    """The definitive calculation. `units` and `areas` hold figures by the views' column names."""

    def __init__(self, market, elcc_mw, capability_mw):
        self.market = market
        self.units = {row["unit"]: row | self.statistics(row) for row in market["units"]}
        self.areas, self.clients, self.extended = {}, {}, []
        for subsystem in market["subsystems"]:
            area = subsystem["area"]
            units = [unit for unit in self.units.values() if AREAS[unit["node"]] == area]
            for unit in units:
                unit["elcc_mw"] = elcc_mw[unit["unit"]]
            self.efficiency(units, subsystem["reference_unit"], capability_mw[area])
            self.areas[area] = self.sufficiency(units, self.peak_demand(area))
        self.usd = self.balance()

    def rows(self, table, column, value):
        return [row for row in self.market[table] if row[column] == value]

    def statistics(self, unit):
        """Draft II.3 and III."""
        year, events = hours_of(YEAR), self.rows("unit_events", "unit", unit["unit"])
        start = midnight(unit["valid_from"])
        end = last_reading = year[-1] + HOUR
        if unit["valid_to"]:
            end = midnight(unit["valid_to"] + timedelta(days=1))
        during = defaultdict(lambda: defaultdict(list))
        for event in events:
            for hour in hours_between(event["start"], event["end"] or last_reading):
                during[event["state"]][hour].append(event)
        failed, serviced = during["forced_outage"], during["maintenance"]

        earliest = midnight(max(date(YEAR - 4, 1, 1), SETTINGS["events_from"]))
        history = hours_between(max(start, earliest), last_reading)
        tf = sum(
            SETTINGS[
                f"failure_weight_{'called' if any(e['called'] for e in failed[h]) else 'idle'}"
            ]
            for h in history
            if h in failed
        )
        td = sum(h not in failed and h not in serviced for h in history)
        has_history = events and len(history) >= 8760

        earlier = self.rows("capacity_history", "unit", unit["unit"])

        def power(hour):
            limits = [unit["capacity_mw"], *(e["mw"] for e in during["derated"].get(hour, ()))]
            if hour in during["strategic_reserve"]:
                latest = max(earlier, key=lambda row: row["year"])
                limits += [
                    0.6 * unit["capacity_mw"],
                    latest["equivalent_mw"] or latest["definitive_mw"],
                ]
            return min(limits)

        served = [hour for hour in year if start <= hour < end]
        return {
            "ifor": tf / (tf + td) if has_history else unit["forced_outage_rate"],
            "equivalent_mw": fmean(
                power(h) for h in served if h not in failed and h not in serviced
            ),
            "fmm": sum(hour in serviced for hour in served) / len(year),
            "service_share": len({hour.astimezone(ZONE).date() for hour in served}) / 365,
            "earlier_mw": [row["elcc_mw"] for row in earlier if row["year"] >= YEAR - 4],
            "cvp": self.mean_cost(unit["unit"]),
        }

    def mean_cost(self, unit):
        rows = self.rows("variable_costs", "unit", unit)
        steps = [(midnight(row["valid_from"]), row["usd_mwh"]) for row in rows]
        if not steps:
            return 0
        return fmean(max(step for step in steps if step[0] <= h)[1] for h in hours_of(YEAR - 1))

    def efficiency(self, units, reference, capability_mw):
        """Draft IV.2."""
        rationing = SETTINGS["rationing_cost_usd_mwh"]
        required_mw = sum(unit["elcc_mw"] for unit in units) - capability_mw
        efficient_mw = 0
        for unit in sorted(units, key=lambda unit: (unit["cvp"], unit["unit"])):
            if reference is None or unit["cvp"] <= self.units[reference]["cvp"]:
                factor = 1
            elif efficient_mw < required_mw:
                factor = 1
                self.extended.append(unit["unit"])
            else:
                factor = (rationing - unit["cvp"]) / (rationing - self.units[reference]["cvp"])
            unit["efficiency_factor"] = max(0, factor)
            efficient_mw += unit["elcc_mw"] * (factor == 1)

    def peak_demand(self, area):
        """Draft V.2."""
        meters = {m["meter"]: m for m in self.market["meters"] if AREAS[m["node"]] == area}
        demand = defaultdict(dict)
        for row in self.market["readings"]:
            if row["meter"] in meters and self.is_controlled(row["interval_end"] - HOUR):
                demand[row["interval_end"]][row["meter"]] = row["mwh"]
        ranked = sorted(demand, key=lambda end: (-sum(demand[end].values()), end))
        peak_hours = ranked[: SETTINGS["peak_hours"]]
        for name, meter in meters.items():
            self.clients[name] = meter | {"mw": fmean(demand[end][name] for end in peak_hours)}
        return sum(self.clients[name]["mw"] for name in meters)

    def is_controlled(self, start):
        local = start.astimezone(ZONE)
        return any(
            period["from_hour"] <= local.hour < period["to_hour"]
            and (local.weekday() < 5 or not period["weekdays_only"])
            for period in self.rows("control_periods", "month", local.month)
        )

    def sufficiency(self, units, peak_mw):
        """Draft IV, and DS 62 art. 57 and 59."""
        for unit in units:
            mean_mw = fmean([*unit["earlier_mw"], unit["elcc_mw"]])
            unit["initial_mw"] = min(unit["equivalent_mw"], mean_mw)
            kept = (1 - unit["own_use_pct"] / 100) * (1 - unit["fmm"]) * unit["efficiency_factor"]
            unit["preliminary_mw"] = unit["initial_mw"] * kept * unit["service_share"]
        scale = peak_mw / sum(unit["preliminary_mw"] for unit in units)
        for unit in units:
            unit["sufficiency_mw"] = min(unit["capacity_mw"], unit["preliminary_mw"] * scale)
        m = sum(unit["initial_mw"] * unit["service_share"] for unit in units) / peak_mw
        mrt = 0.35 - 0.2 * m if m < 1 else 0.9 - 0.75 * m if m <= 1.2 else 0
        return {"peak_demand_mw": peak_mw, "margin": m, "mrt": mrt}

    def balance(self):
        """Draft VI, and DS 62 art. 75."""
        usd = defaultdict(float)
        for number in range(1, 13):
            first = date(YEAR, number, 1)
            lines = [
                (client["supplier"] or client["agent"], "withdrawal", client["node"], -client["mw"])
                for client in self.clients.values()
            ]
            for unit in self.units.values():
                lines += [(unit["agent"], "injection", unit["node"], unit["sufficiency_mw"])]
            for agent, concept, node, mw in lines:
                amount = 1000 * mw * self.price(node, first)
                usd[f"{first:%Y-%m}", agent, f"capacity_{concept}"] += amount
                usd[f"{first:%Y-%m}", "MARKET", "capacity_residual"] -= amount
        return usd

    def price(self, node, day):
        begun = [row for row in self.rows("tariffs", "node", node) if row["valid_from"] <= day]
        if begun:
            return max(begun, key=lambda row: row["valid_from"])["capacity_usd_kw_month"]
        return SETTINGS["peak_unit_usd_kw_month"] * (1 + self.areas[AREAS[node]]["mrt"])
