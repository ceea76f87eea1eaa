import random
from datetime import date, datetime, timedelta

import pandas as pd
import pytest

ENDS = [datetime(2025, 1, 15) + timedelta(minutes=15 * n) for n in range(1, 9)]
ROLES = ["generator", "distributor", "large_consumer", "transmitter"]
KINDS = ["injection", "withdrawal"]


def nested_market(rng):
    """Six networks in random trees, with owners of every role and readings of either sign."""
    networks = [
        {
            "network": f"NET{n}",
            "node": "N1",
            "owner": rng.choice(ROLES),
            "parent": rng.choice([None, *(f"NET{m}" for m in range(n))]),
        }
        for n in range(6)
    ]
    meters = [{"meter": f"B{n}", "kind": "boundary", "network": f"NET{n}"} for n in range(6)]
    meters += [
        {"meter": f"M{n}", "kind": rng.choice(KINDS), "network": f"NET{rng.randrange(6)}"}
        for n in range(14)
    ]
    readings = [
        {"meter": m["meter"], "interval_end_utc": end, "mwh": rng.choice([0, rng.uniform(-2, 9)])}
        for m in meters
        for end in ENDS
    ]
    agents = [{"agent": role, "role": role} for role in ROLES]
    return {"agents": agents, "networks": networks, "meters": meters, "readings": readings}


def load(work, tables):
    for table, rows in tables.items():
        work.con.execute(f"delete from raw.{table}")
        work.insert(f"raw.{table}", pd.DataFrame(rows))
    work.build_layer("metering")


@pytest.mark.parametrize("seed", range(4))
def test_referral_conserves_energy_at_any_depth(work, seed):
    market = nested_market(random.Random(seed))
    load(work, market)
    roots = {n["network"].replace("NET", "B") for n in market["networks"] if not n["parent"]}
    entering = [
        sum(r["mwh"] for r in market["readings"] if r["meter"] in roots and end in r.values())
        for end in ENDS
    ]
    net = work.rows("select withdrawal_mwh - injection_mwh from node_energy order by all")
    assert [mwh for (mwh,) in net] == pytest.approx(sorted(entering), abs=1e-7)


def test_the_order_of_rows_changes_no_bit(work):
    rng = random.Random(7)
    market = nested_market(rng)
    load(work, market)
    before = work.rows("from referred_energy order by all")
    load(work, {table: rng.sample(rows, len(rows)) for table, rows in market.items()})
    assert work.rows("from referred_energy order by all") == before


def test_empty_inputs_settle_no_interval(work):
    work.build_layer("metering")
    assert work.rows("from intervals") == []


@pytest.mark.parametrize("seed", range(4))
def test_nonsense_neither_fails_nor_multiplies_rows(work, seed):
    """Clashes, loops, nulls and absurd numbers must all reach the input gate."""
    rng = random.Random(seed)
    cells = {
        "VARCHAR": ["A", "B", "C", "D"],
        "DOUBLE": [0.0, 1.5, -3.0, 7.0, 1e-12, 1e17, 1e308],
        "BIGINT": [0, 5, 15, 15, 60, -1],
        "TINYINT": [0, 1, 23],
        "BOOLEAN": [True, False],
        "DATE": [None, None, date(2025, 1, 1), date(2025, 2, 1)],
        "TIMESTAMP": ENDS,
        "kind": [*KINDS, "boundary"],
        "role": ROLES,
        "backup_of": [None, None, None, "A"],
        "parent": [None, None, "A", "B"],
    }
    tables = {}
    for (table,) in work.rows("select name from (show tables from raw) where name != 'calendar'"):
        columns = work.rows(f"describe raw.{table}")
        tables[table] = [
            {
                name: rng.choice([None, *cells.get(name, cells[kind]) * 2])
                for name, kind, *_ in columns
            }
            for _ in range(40)
        ]
    load(work, tables)
    [(main_meters,)] = work.rows("select count(*) from meter_days where backup_of is null")
    assert work.rows("select count(*) from meter_energy") == [(main_meters * len(ENDS),)]
    assert main_meters > 0


@pytest.mark.parametrize("mwh", [0.2678206436371, 0.2678206443629, 1 / 3, 2 / 3])
def test_a_dead_lines_points_draw_none_of_the_parents_remainder(work, mwh):
    """Nothing enters INNER, so its one load is referred to exactly nothing."""
    energy = {"OUTER in": 4.0, "INNER in": 0.0, "load": mwh}
    load(
        work,
        {
            "agents": [{"agent": "T", "role": "transmitter"}],
            "networks": [
                {"network": "OUTER", "node": "N1", "owner": "T", "parent": None},
                {"network": "INNER", "node": "N1", "owner": "T", "parent": "OUTER"},
            ],
            "meters": [
                {"meter": "OUTER in", "kind": "boundary", "network": "OUTER"},
                {"meter": "INNER in", "kind": "boundary", "network": "INNER"},
                {"meter": "load", "kind": "withdrawal", "network": "INNER"},
            ],
            "readings": [
                {"meter": meter, "interval_end_utc": end, "mwh": read}
                for meter, read in energy.items()
                for end in ENDS
            ],
        },
    )
    referred = work.rows("select distinct point, referred_mwh from referred_energy")
    assert dict(referred) == {"load": 0, "OUTER": 4}


def test_no_estimate_rests_on_a_reading_from_before_a_meters_service(work):
    work.cover("2025-01-01", "2025-02-01")
    gap, week = datetime(2025, 1, 15, 12), timedelta(days=7)
    load(
        work,
        {
            "meters": [{"meter": "M", "kind": "withdrawal", "valid_from": date(2025, 1, 10)}],
            "readings": [
                {"meter": "M", "interval_end_utc": gap - week, "mwh": 0.0},
                {"meter": "M", "interval_end_utc": gap + week, "mwh": 5.0},
            ],
        },
    )
    assert work.rows(f"select mwh from estimates where interval_end_utc = '{gap}'") == [(5,)]
