"""A small market's random month, crowded with records that overlap, tie and cross its edges."""

import random
from datetime import datetime, timedelta
from fractions import Fraction

from liquida.demo.writing import write_rows

MONTH, START, HOUR = "2025-02", datetime(2025, 2, 1), timedelta(hours=1)
ENDS = [START + n * HOUR for n in range(1, 28 * 24 + 1)]
ROLES = dict.fromkeys(["G1", "G2", "G3"], "generator")
ROLES |= {"D1": "distributor", "D2": "distributor", "C": "large_consumer", "T": "transmitter"}
NUMBERS = dict(zip(ROLES, [1, 2, 12, 21, 7, 120, 30], strict=True))
PRODUCERS, CONSUMERS = list(ROLES)[:3], list(ROLES)[3:6]
THERMAL = {"T1": "G1", "T2": "G1", "t3": "G2", "T10": "G2", "Ñ": "G3"}
OWNERS = THERMAL | {"DAM": "G3", "RIVER": "G2"}
FORCED = [*THERMAL, "DAM"]  # The river always has economic energy, so every hour has a price.


def awkward_market(seed):
    """Tables of exact numbers, in tenths and the like, which floats cannot add exactly."""
    rng = random.Random(seed)
    kinds = {unit: "thermal" if unit in THERMAL else "hydro" for unit in OWNERS}
    market = {
        "agents": [{"agent": a, "role": ROLES[a], "number": NUMBERS[a]} for a in ROLES],
        "nodes": [{"node": "SIN", "area": "PANAMA"}],
        "units": [
            {"unit": unit, "agent": agent, "node": "SIN", "kind": kinds[unit], "capacity_mw": 60}
            for unit, agent in OWNERS.items()
        ],
        "meters": [{"meter": unit, "kind": "injection", "unit": unit} for unit in OWNERS]
        + [{"meter": a, "kind": "withdrawal", "agent": a, "node": "SIN"} for a in CONSUMERS],
        "variable_costs": costs(rng),
        "spot_prices": [
            {"interval_end": end, "usd_mwh": tenths(rng, 0, 160)}
            for end in ENDS
            if rng.random() < 0.4
        ],
        "import_overcosts": [
            {"interval_end": end, "code": code, "usd": tenths(rng, 1, 900), "agent": agent}
            for end in ENDS
            for code, agent in (("M", "G1"), ("M", "D1"), ("N", "G1"))
            if rng.random() < 0.1
        ],
    }
    return market | operation(rng) | log(rng)


def write_market(folder, market, settings):
    for table, rows in market.items():
        write_rows(folder / f"{table}.csv", ({k: cell(v) for k, v in r.items()} for r in rows))
    chosen = "".join(f'{name} = "{value}"\n' for name, value in settings.items())
    # Its costs are drawn anew many times a day, up to ten times apart.
    chosen += "jump_factor = 20.0\n"
    (folder / "market.toml").write_text(f'name = "Awkward"\nrules = "panama"\n[settings]\n{chosen}')


def cell(value):
    return float(value) if isinstance(value, Fraction) else value


def tenths(rng, low, high):
    return Fraction(rng.randint(10 * low, 10 * high), 10)


def costs(rng):
    return [
        {
            "unit": unit,
            "valid_from": START + minutes * timedelta(minutes=1),
            "usd_mwh": tenths(rng, 20, 200),
            "start_cost_usd": rng.choice([None, tenths(rng, 100, 900), tenths(rng, 100, 900)]),
        }
        for unit in FORCED
        for minutes in [-9000, *rng.sample(range(-120, 60 * len(ENDS), 30), 60)]
    ]


def operation(rng):
    readings, samples, contracts = [], [], []
    for end in ENDS:
        mwh = {}
        for unit in OWNERS:
            mw = rng.choice([Fraction(303, 10), tenths(rng, 5, 50)])
            on = rng.choice([[1] * 4, [1] * 4, [0] * 4, [0] * 4, [0, 0, 0, 1], [1, 1, 0, 0]])
            idle_mw = rng.choice([0, 0, 0, Fraction(1 if any(on) else -1, 10)])
            power = [mw if running or unit == "RIVER" else idle_mw for running in on]
            mwh[unit] = sum(power) / Fraction(4)
            samples += [
                {"unit": unit, "timestamp": end - (3 - n) * HOUR / 4, "mw": mw}
                for n, mw in enumerate(power)
            ]
        made = sum(mwh.values())
        mwh |= {agent: round(made * tenths(rng, 31, 33) / 100, 3) for agent in CONSUMERS}
        readings += [{"meter": meter, "interval_end": end, "mwh": e} for meter, e in mwh.items()]
        if rng.random() < 0.2:  # G1 buys all and covers every load, so nobody is a spot buyer.
            deals = [(g, "G1", sum(mwh[u] for u in OWNERS if OWNERS[u] == g)) for g in ("G2", "G3")]
            deals = [deal for deal in deals if deal[2] > 0]
            deals += [("G1", agent, mwh[agent]) for agent in CONSUMERS]
        else:
            deals = [(g, c, tenths(rng, 0, 30)) for g in PRODUCERS for c in CONSUMERS]
        contracts += [{"interval_end": end, "seller": s, "buyer": b, "mwh": e} for s, b, e in deals]
    return {"readings": readings, "unit_power": samples, "contracts": contracts}


def log(rng):
    """Records come in bursts, of which one is at each end of the month."""
    records, responsibilities, agreements = [], [], []
    bursts = [START, ENDS[-1], *rng.sample(ENDS, 60)]
    for n in rng.sample(range(2000), 8 * len(bursts)):
        start = bursts[len(records) // 8] + timedelta(minutes=rng.choice([-130, -60, 0, 0, 20, 45]))
        letter = rng.choice("ABCDREEFGGKKK")
        number, rows = responsible(rng, letter)
        record = {
            "record": f"{rng.choice(['GO', 'go'])}-{n}",
            "unit": rng.choice(FORCED),
            "start": start,
            "end": start + timedelta(minutes=rng.choice([10, 40, 60, 135, 240, 600])),
            "code": f"{letter}{number}",
            "mw": rng.choice([Fraction(101, 10), Fraction(202, 10), tenths(rng, 1, 60)]),
            "started": letter != "K" and rng.random() < 0.5,
            "justification": "Instructed",
        }
        if letter != "K" and rng.random() < 0.3:
            record["mw"] = None
        if letter == "E" and rng.random() < 0.1:
            record["end"] = None
        records.append(record)
        responsibilities += [{"record": record["record"], **row} for row in rows]
        if letter == "G":
            agreements += [
                {
                    "record": record["record"],
                    "from_agent": OWNERS[record["unit"]],
                    "to_agent": agent,
                    "usd": tenths(rng, 1, 900),
                    "approved": rng.random() < 0.6,
                }
                for agent in rng.sample(CONSUMERS, rng.randrange(3))
            ]
    return {
        "forced_generation": records,
        "responsibilities": responsibilities,
        "test_agreements": agreements,
    }


def responsible(rng, letter):
    """The number that follows a code's letter, or else its rows of responsibilities."""
    if letter in "ABF" or (letter in "RG" and rng.random() < 0.5):
        return "", []
    if rng.random() < 0.25:
        return NUMBERS[rng.choice(PRODUCERS if letter == "E" else list(ROLES))], []
    if letter == "E":
        return "", [
            {
                "agent": THERMAL[unit],
                "undelivered_mwh": tenths(rng, 1, 90),
                "unit": rng.choice([unit, unit, None]),
            }
            for unit in rng.sample([rng.choice(["T1", "T2"]), "t3", "Ñ"], rng.randint(1, 3))
        ]
    agents = rng.sample(list(ROLES), rng.randint(1, 3))
    return "", [{"agent": a, "share": rng.choice([None, tenths(rng, 1, 4)])} for a in agents]
