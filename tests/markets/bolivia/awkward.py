"""Small random markets, six hours around a midnight at which anything may change."""

import random
from datetime import date, datetime, timedelta

START, COUNT = datetime(2025, 1, 15, 21), 24
EVE, DAY = date(2025, 1, 15), date(2025, 1, 16)
NODES = ["b", "Z", "10", "9", "Ñ"]
AREAS = ["NORTH", "SOUTH", "EAST"]
STATES = ["forced_outage", "maintenance", "removed", "test", "derated", "cold_reserve"]
CAUSES = ["area_security", "transmission_limit", "other"]


def at(minutes):
    return START + timedelta(minutes=minutes)


def awkward_market(seed):
    rng = random.Random(seed)
    roles = {"G1": "generator", "G2": "generator", "D": "distributor", "C": "large_consumer"}
    roles |= dict.fromkeys(rng.choice([[], ["T1"], ["T1", "T2"]]), "transmitter")
    market = {
        "agents": [
            {"agent": agent, "role": role, "income_share": rng.choice([0, 1, 2.5])}
            for agent, role in roles.items()
        ],
        "tolls": [
            {"transmitter": agent, "generator_usd_mwh": rng.random(), "valid_from": since}
            for agent in roles
            if roles[agent] == "transmitter"
            for since in (rng.choice([None, DAY - timedelta(40)]), DAY)
        ],
        "networks": [
            {
                "network": f"NET{n}",
                "node": rng.choice(NODES),
                "owner": rng.choice(list(roles)),
                "parent": rng.choice([None, *(f"NET{m}" for m in range(n))]),
                "toll_usd_month": rng.choice([0, 700]),
            }
            for n in range(3)
        ],
    }
    market |= grid(rng) | fleet(rng)
    return market | operation(rng, market["units"])


def changing(rng, row, **changes):
    """The row for both days, or one row for each."""
    if rng.random() < 0.7:
        return [row]
    return [row | {"valid_to": EVE}, row | changes | {"valid_from": DAY}]


def span(rng):
    start = 5 * rng.randrange(-12, 3 * COUNT + 8)
    end = at(start + rng.choice([5, 15, 20, 45, 120])) if rng.random() < 0.9 else None
    return {"start_utc": at(start), "end_utc": end}


def grid(rng):
    nodes, lines = [], []
    for node in NODES:
        nodes += changing(rng, {"node": node, "area": rng.choice(AREAS)}, area=rng.choice(AREAS))
    for n in range(5):
        ends = dict(zip(("from_node", "to_node"), rng.sample(NODES, 2), strict=True))
        line = {"line": f"L{n}", **ends, "r_pu": rng.choice([0, 0.01]), "x_pu": 0.1 + rng.random()}
        lines += changing(rng, line, r_pu=0.004)
    outages = [{"line": f"L{rng.randrange(5)}", **span(rng)} for _ in range(5)]
    return {"nodes": nodes, "lines": lines, "line_outages": outages}


def fleet(rng):
    units, curves = [], []
    for name in ["a1", "B1", "B2", "c", "D", "H1", "H2"]:
        unit = {
            "unit": name,
            "agent": rng.choice(["G1", "G2"]),
            "node": rng.choice(NODES[:3]) if name[0] != "H" else rng.choice(NODES),
            "kind": "hydro" if name[0] == "H" else "thermal",
            "capacity_mw": rng.choice([8.954, 20]),
            "min_mw": rng.choice([0, 14, 30]),
            "plant": name[0] if name[0] in "BH" else None,
            "station": "S",
            "liquid_fuel": rng.random() < 0.3,
            "own_use_pct": 2,
            "om_usd_mwh": rng.choice([1, 1, 3]),
            "cold_reserve_mw": rng.choice([0] * 7 + [5]),
        }
        life = rng.choice([{}, {}, {}, {"valid_to": EVE}, {"valid_from": DAY}])
        if life and name != "a1":
            units.append(unit | life)
        else:
            units += changing(rng, unit, agent="G2", node=rng.choice(NODES))
        for since in rng.choice([[None], [None, DAY]]) if unit["kind"] == "thermal" else []:
            curves += [{"unit": name, "valid_from": since, **point} for point in curve(rng)]
    fuels = [
        {"fuel": fuel, "valid_from": since, "price": price, "lhv_mmbtu": 0.95}
        for fuel, since, price in [("gas", None, 1.3), ("gas", DAY, 1.4), ("oil", None, 4)]
    ]
    return {"units": units, "thermal_curves": curves, "fuels": fuels}


def curve(rng):
    """Few enough choices that some units are twins."""
    bands, temperatures, loads = rng.choice(
        [([0], [15], [100]), ([0], [15], [100]), ([0, 0.5, 1], [10, 20, 25], [50, 75, 95])]
    )
    return [
        {
            "run_hours_over": band,
            "temperature_c": celsius,
            "capacity_mw": 23 - celsius / 5,
            "load_pct": load,
            "fuel": fuel,
            "heat_rate_btu_kwh": share * (9000 + celsius**2 + 200_000 / load),
        }
        for band in bands
        for celsius in temperatures
        for load in loads
        for fuel, share in [("gas", 1), ("oil", 0.1 * (bands[-1] - band))]
        if share
    ]


def operation(rng, units):
    networks = [None, None, None, "NET0", "NET1", "NET2"]
    homes = {unit["unit"]: rng.choice(networks) for unit in units}
    lives = {name: [u for u in units if u["unit"] == name] for name in homes}
    meters = [
        {"meter": f"M{n}-{name}", "kind": "injection", "unit": name, "network": homes[name]}
        | {"valid_from": rows[0].get("valid_from"), "valid_to": rows[-1].get("valid_to")}
        for name, rows in lives.items()
        for n in range(rng.choice([1, 1, 2]))
    ]
    for n in range(rng.choice([1, 6])):
        place = {"node": rng.choice(NODES), "network": rng.choice(networks)}
        meter = {"meter": f"W{n}", "kind": "withdrawal", "agent": rng.choice("DC"), **place}
        meters += changing(rng, meter, agent="C", network=rng.choice(networks))
    meters += [{"meter": f"B{n}", "kind": "boundary", "network": f"NET{n % 3}"} for n in range(4)]

    readings = []
    for meter in dict.fromkeys(row["meter"] for row in meters):
        minutes = rng.choice([5, 15, 15, 60])
        readings += [
            {"meter": meter, "interval_end_utc": at(end), "minutes": minutes}
            | {"mwh": rng.choice([0, 0, -1, rng.uniform(0, 20), 17]) * minutes / 60}
            for end in range(minutes, 15 * COUNT + 1, minutes)
        ]
    samples = [
        {"unit": name, "timestamp_utc": at(15 * n + minute), "mw": mw / 2 if minute == 7 else mw}
        for name in homes
        for n in range(COUNT)
        for mw in [rng.choice([0, 0.1, 7, 0.94 * 18, 17.5, 18, 21])]
        for minute in rng.choice([[], [15], [5, 7, 15]])
    ]
    temperatures = [
        {"station": "S", "timestamp_utc": at(minute), "temperature_c": rng.uniform(0, 35)}
        for minute in [120, *rng.sample([0, 30, 60, 180, 200, 240, 360], 4)]
    ]
    events = [
        {"unit": rng.choice(list(homes)), "state": state, **span(rng)}
        | {"cause": rng.choice(CAUSES), "area": rng.choice([None, *AREAS])}
        for state in rng.choices([*STATES, "forced", "forced", "forced", "maintenance"], k=30)
    ]
    # The rules do not say which of two events that start together wins.
    events = list({(e["unit"], e["state"], e["start_utc"]): e for e in events}.values())
    return {
        "meters": meters,
        "readings": readings,
        "unit_power": samples,
        "temperatures": temperatures,
        "unit_events": events,
    }
