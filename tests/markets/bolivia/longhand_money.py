"""The prices and the money of the intervals of `longhand`."""

import math
from collections import Counter
from itertools import groupby

from tests.markets.bolivia.longhand import Interval, below, is_demand, least, touching


def settle(market, ends):
    """Prices by interval and node, classes by interval and unit, and US$ by agent and concept."""
    intervals = [Interval(market, end) for end in ends]
    work_out_costs(intervals)
    prices, classes, usd = {}, {}, Counter()
    for interval in intervals:
        thermal = [unit for unit in interval.units.values() if unit.kind == "thermal"]
        for nodes, lines in interval.islands():
            factor = interval.loss_factors(nodes, lines)
            unit, cost, node, is_own = price_setter(interval, thermal, factor)
            price = {n: cost * factor[n] / factor[node] for n in nodes}
            prices |= {(interval.end, n): (nodes[0], unit.unit, price[n]) for n in nodes}
            for point in (point for point in interval.points if point.node in nodes):
                concept = "energy_injection" if point.sign == 1 else "energy_withdrawal"
                usd[point.agent, concept] += point.sign * point.mwh * price[point.node]
            for own in (own for own in thermal if own.node in nodes):
                name, rate, area = pay(interval, own, price[own.node], is_own and own is unit)
                classes[interval.end, own.unit] = name
                usd[own.agent, f"{name}_uplift"] += rate * own.mwh
                for agent, share in bearers(interval, nodes, area):
                    usd[agent, f"{name}_uplift"] -= rate * own.mwh * share
    share_tariff_income(market, usd)
    charge_tolls(market, intervals, usd)
    return prices, classes, usd


def work_out_costs(intervals):
    for name in {name for interval in intervals for name in interval.units}:
        states = [(interval, interval.units.get(name)) for interval in intervals]
        for running, run in groupby(states, lambda state: bool(state[1] and state[1].running)):
            run = list(run)
            is_whole = running and run[0] is not states[0] and run[-1] is not states[-1]
            for interval, unit in run:
                if unit and unit.kind == "thermal":
                    interval.cost(unit, len(run) / 4 if is_whole else math.inf)
                    interval.judge(unit)


def price_setter(interval, thermal, factor):
    own = [unit for unit in thermal if unit.node in factor]
    running = [unit for unit in own if unit.running]
    if candidates := [unit for unit in own if unit.candidate]:
        unit = least(
            candidates, lambda u: u.optimal / factor[u.node], lambda u: (not u.running, u.unit)
        )
    elif running:
        unit = least(
            [u for u in running if u.steady] or running, lambda u: -u.optimal, lambda u: u.unit
        )
    else:
        available = [unit for unit in thermal if unit.available] or thermal
        unit = least(available, lambda u: u.at_full, lambda u: u.unit)
        made = [point for point in interval.points if point.sign == 1]
        node = least(factor, lambda n: -round(sum(p.mwh for p in made if p.node == n), 11), str)
        return unit, unit.at_full, node, False
    return unit, unit.optimal, unit.node, True


def pay(interval, unit, price, sets_price):
    """The class, the uplift per MWh, and the area that bears it, if one does."""
    home = interval.areas[unit.node]
    reserve = touching(interval.events(unit, "cold_reserve"), interval.end)
    orders = touching(interval.events(unit, "forced"), interval.end)
    if not unit.running:
        return "idle", 0, None
    if unit.regime == "test":
        return "test", 0, None
    if unit.regime == "transition":
        return "transition", max(0, unit.actual - price), None
    if reserve or unit.cold_reserve_mw:
        return "cold_reserve", unit.actual - price, (reserve and reserve[0]["area"]) or home
    if unit.small or below(price, unit.optimal):
        is_for_area = orders and orders[0]["cause"] != "other"
        return "forced", unit.actual - price, (orders[0]["area"] or home) if is_for_area else None
    if sets_price and below(unit.mw, unit.optimal_mw):
        return "marginal", min(unit.actual, unit.at_minimum) - price, None
    return "economic", 0, None


def bearers(interval, nodes, area):
    market = list(filter(is_demand, interval.points))
    island = [point for point in market if point.node in nodes]
    points = [point for point in island if interval.areas[point.node] == area] or island or market
    total = sum(point.mwh for point in points)
    return [(point.agent, point.mwh / total) for point in points] or [("MARKET", 1)]


def share_tariff_income(market, usd):
    income = -sum(amount for (_, concept), amount in usd.items() if concept.startswith("energy_"))
    weights = {
        row["agent"]: row["income_share"]
        for row in market["agents"]
        if row["role"] == "transmitter" and row["income_share"]
    } or {"MARKET": 1}
    for agent, weight in weights.items():
        usd[agent, "tariff_income"] += income * weight / sum(weights.values())


def charge_tolls(market, intervals, usd):
    owed = Counter()
    for interval in intervals:
        for toll in interval.rows("tolls", "transmitter"):
            for point in (point for point in interval.points if point.sign == 1):
                plant = interval.units[point.unit].plant or point.unit
                owed[point.agent, plant, toll["transmitter"]] += (
                    point.mwh * toll["generator_usd_mwh"]
                )
    for (agent, _, transmitter), amount in owed.items():
        usd[agent, "generator_toll"] -= max(amount, 0)
        usd[transmitter, "generator_toll"] += max(amount, 0)
    for network in market["networks"]:
        if intervals[0].roles[network["owner"]] == "transmitter":
            users = [p for i in intervals for p in i.points if network["network"] in p.networks]
            total = sum(abs(point.mwh) for point in users)
            usd[network["owner"], "offtrunk_toll"] += network["toll_usd_month"]
            for point in users:
                usd[point.agent, "offtrunk_toll"] -= (
                    network["toll_usd_month"] * abs(point.mwh) / total
                )
