"""A small market's random year on Santiago's clock, with events that overlap and cross its edges.

Every instant is in UTC, and on a whole hour, so that the longhand can count hours one by one.
"""

import random
from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

from liquida.demo.writing import write_rows

YEAR, ZONE, HOUR = 2025, ZoneInfo("America/Santiago"), timedelta(hours=1)
AREAS = {"N1": "NORTE", "N2": "NORTE", "S1": "SUR"}
SETTINGS = {
    "failure_weight_called": 0.9,
    "failure_weight_idle": 0.35,
    "rationing_cost_usd_mwh": 400,
    "peak_unit_usd_kw_month": 7.3,
    "peak_hours": 30,
    "sufficiency_target": 20,
    "events_from": date(2021, 9, 5),  # A day with no midnight.
}
OLD = date(2010, 1, 1)
# Node, MW, usual cost, and days in service.
UNITS = {
    "COAL": ("N1", 60, 40, OLD, None),
    "IDLE": ("N1", 35, 45, OLD, None),
    "RESERVE": ("N2", 30, 50, OLD, None),
    "GAS": ("N2", 40, 90, date(2023, 4, 1), None),
    "NEW": ("N1", 25, 70, date(2025, 4, 12), None),
    "GONE": ("N2", 20, 60, OLD, date(2025, 9, 7)),
    "TIE-B": ("N1", 30, 200, OLD, None),
    "TIE-A": ("N2", 30, 200, OLD, None),
    "DEAR": ("N1", 30, 300, OLD, None),
    "DEARER": ("N1", 10, 500, OLD, None),
    "DAM": ("S1", 30, None, OLD, None),
    "DIESEL": ("S1", 22, 250, OLD, None),
    "SPARE": ("S1", 18, 280, OLD, None),
}
# Agent, node, supplier and peak in MW.
CLIENTS = {
    "CITY": ("D1", "N1", "G1", 120),
    "MINE": ("C", "N2", None, 70),
    "TOWN": ("D2", "S1", "G2", 50),
    "MILL": ("C", "S1", "G1", 12),
}


def midnight(day):
    """A day's first instant. A time that the clock skips is read with the offset before it."""
    return datetime(day.year, day.month, day.day, tzinfo=ZONE).astimezone(UTC)


def hours_between(start, end):
    return [start + n * HOUR for n in range((end - start) // HOUR)]


def hours_of(year):
    return hours_between(midnight(date(year, 1, 1)), midnight(date(year + 1, 1, 1)))


def awkward_market(seed):
    rng = random.Random(seed)
    roles = {"G1": "generator", "G2": "generator", "G3": "generator", "C": "large_consumer"}
    roles |= {"D1": "distributor", "D2": "distributor"}
    return {
        "agents": [{"agent": agent, "role": role} for agent, role in roles.items()],
        "nodes": [{"node": node, "area": area} for node, area in AREAS.items()],
        "subsystems": [
            {"area": "NORTE", "import_limit_mw": 0, "reference_unit": "RESERVE"},
            {"area": "SUR", "import_limit_mw": 20, "reference_unit": None},
        ],
        "units": [
            {
                "unit": unit,
                "agent": rng.choice(["G1", "G2", "G3"]),
                "node": node,
                "kind": "thermal" if cost else "hydro",
                "capacity_mw": mw,
                "own_use_pct": rng.randrange(60) / 10,
                "forced_outage_rate": rng.randrange(1, 9) / 100,
                "valid_from": first,
                "valid_to": last,
            }
            for unit, (node, mw, cost, first, last) in UNITS.items()
        ],
        "meters": [
            {"meter": meter, "kind": "withdrawal", "agent": a, "node": node, "supplier": supplier}
            for meter, (a, node, supplier, _) in CLIENTS.items()
        ],
        "control_periods": [
            {"month": month, "from_hour": first, "to_hour": last, "weekdays_only": weekdays}
            for month, first, last, weekdays in (
                (4, 21, 24, False),
                (6, 18, 22, True),
                (9, 0, 3, False),
            )
        ],
        "tariffs": [
            {"node": "N1", "valid_from": date(2024, 5, 1), "capacity_usd_kw_month": 8.1},
            {"node": "N1", "valid_from": date(2025, 6, 2), "capacity_usd_kw_month": 9.4},
            {"node": "S1", "valid_from": date(2025, 10, 1), "capacity_usd_kw_month": 6.2},
        ],
        "capacity_history": [
            {
                "unit": unit,
                "year": year,
                "elcc_mw": round(mw * rng.uniform(0.6, 1), 2),
                "definitive_mw": round(mw * rng.uniform(0.4, 0.8), 2),
                "equivalent_mw": None if unit == "DIESEL" else mw * (year - 2000) / 50,
            }
            for unit, (_, mw, _, first, _) in UNITS.items()
            for year in range(max(2019, first.year), YEAR)
        ],
        "variable_costs": costs(rng),
        "unit_events": events(rng),
        "readings": readings(rng),
    }


def costs(rng):
    days = (date(2023, 6, 1), date(2024, 4, 7), date(2024, 9, 8), date(2025, 2, 1))
    factors = [rng.uniform(0.8, 1.2) for _ in days]
    return [
        {"unit": unit, "valid_from": day, "usd_mwh": round(cost * factor, 2)}
        for unit, (_, _, cost, _, _) in UNITS.items()
        if cost
        for day, factor in zip(days, factors, strict=True)
    ]


def events(rng):
    def event(unit, state, start, hours):
        return {
            "unit": unit,
            "start": start,
            "end": start + hours * HOUR if hours else None,
            "state": state,
            "mw": round(UNITS[unit][1] * rng.uniform(0.2, 0.9), 1) if state == "derated" else None,
            "called": rng.random() < 0.5 if state == "forced_outage" else None,
        }

    edges = [date(2021, 9, 5), date(2023, 4, 1), date(2025, 1, 1), date(2025, 4, 6)]
    edges += [date(2025, 9, 7), date(2026, 1, 1)]
    rows = [
        event(unit, state, midnight(day) + offset * HOUR, rng.randrange(1, 300))
        for unit in UNITS
        if unit != "IDLE"
        for day in [*edges, date(2022, 7, 1), date(2025, 6, 15)]
        for offset in rng.sample(range(-200, 50), 3)
        for state in [rng.choice(["forced_outage", "forced_outage", "maintenance", "derated"])]
    ]
    return [
        *rows,
        event("RESERVE", "strategic_reserve", midnight(date(2025, 3, 20)), None),
        event("DIESEL", "strategic_reserve", midnight(date(2024, 11, 1)), 6000),
    ]


def readings(rng):
    """Few levels, so that peak hours tie. The clocks' nights are the year's highest."""
    nights = {date(2025, 4, 5), date(2025, 9, 7)}
    return [
        {"meter": meter, "interval_end": start + HOUR, "mwh": mw * level / 16}
        for start in hours_of(YEAR)
        for meter, (*_, mw) in CLIENTS.items()
        for level in [17 if start.astimezone(ZONE).date() in nights else rng.randrange(8, 17, 2)]
    ]


def write_market(folder, market):
    for table, rows in market.items():
        write_rows(folder / f"{table}.csv", rows)
    settings = "".join(f"{name} = {value}\n" for name, value in SETTINGS.items())
    (folder / "market.toml").write_text(
        f'name = "Awkward"\nrules = "chile"\n[settings]\n{settings}'
    )
