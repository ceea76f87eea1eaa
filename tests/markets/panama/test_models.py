"""Panama's models together, from the raw tables to the statements, on two hand-worked hours."""

from decimal import Decimal

import pandas as pd
import pytest

START = pd.Timestamp("2025-01-31 22:00")
HOURS = [START + pd.Timedelta(hours=n) for n in (1, 2)]
# By meter, in both hours. The losses are 2 MWh.
READINGS = {"HYDRO": 72, "TG": 20, "CITY": 60, "MINE": 20, "GEN": 10}


def at(minutes):
    return START + pd.Timedelta(minutes=minutes)


def add(work, table, *rows):
    defaults = {
        c.stored_name: c.default for c in work.tables[table].columns if c.default is not None
    }
    placed = [defaults | row | {"file": table, "row_number": n} for n, row in enumerate(rows, 2)]
    work.insert(f"raw.{table}", pd.DataFrame(placed))


def record(work, code, start=0, end=120, **more):
    row = {"record": code, "unit": "TG", "code": code, "start_utc": at(start), "end_utc": at(end)}
    add(work, "forced_generation", row | more)


def settle(work, concept):
    for layer in ("metering", "pricing", "settlement"):
        work.build_layer(layer)
    lines = f"select agent, amount_usd from statement_lines where concept = '{concept}'"
    return dict(work.rows(lines))


@pytest.fixture
def rules():
    return "panama"


@pytest.fixture
def market(work):
    """January's last two hours. HYDRO costs 40 and TG 100. GEN also withdraws, for its own use."""
    work.cover(START, HOURS[-1])
    roles = {"GEN": "generator", "RIVER": "generator", "CITY": "distributor"}
    roles["MINE"] = "large_consumer"
    agents = enumerate(roles.items(), 1)
    add(work, "agents", *({"agent": a, "role": r, "number": str(n)} for n, (a, r) in agents))
    add(work, "nodes", {"node": "SIN"})
    for unit, agent, kind, cost in (("HYDRO", "RIVER", "hydro", 40), ("TG", "GEN", "thermal", 100)):
        add(work, "units", {"unit": unit, "agent": agent, "node": "SIN", "kind": kind})
        add(work, "meters", {"meter": unit, "kind": "injection", "unit": unit})
        add(work, "variable_costs", {"unit": unit, "usd_mwh": cost, "start_cost_usd": 800})
    for agent in ("CITY", "MINE", "GEN"):
        add(work, "meters", {"meter": agent, "kind": "withdrawal", "agent": agent, "node": "SIN"})
    for meter, mwh in READINGS.items():
        add(work, "readings", *({"meter": meter, "interval_end_utc": h, "mwh": mwh} for h in HOURS))
    return work


def test_positions_follow_the_latest_contracts_and_the_account_buys_the_losses(market):
    sale = {"interval_end_utc": HOURS[0], "seller": "RIVER", "buyer": "CITY"}
    add(market, "contracts", sale | {"mwh": 99}, sale | {"mwh": 50, "version": 1})
    add(market, "contracts", sale | {"mwh": 5, "contract": "second"})
    assert settle(market, "spot_energy") == {
        "RIVER": (144 - 55) * 100,
        "GEN": 20 * 100,
        "CITY": (55 - 120) * 100,
        "MINE": -40 * 100,
        "MARKET": -4 * 100,
    }


def test_consumers_share_compensation_and_start_at_the_costs_of_each_hours_start(market):
    add(market, "variable_costs", {"unit": "TG", "valid_from_utc": at(30), "usd_mwh": 120})
    record(market, "B", started=True)
    due = (100 - 40) * 20 + 800 + (120 - 40) * 20
    assert settle(market, "forced_b") == {"GEN": due, "CITY": -due * 3 / 4, "MINE": -due / 4}


def test_a_record_of_the_month_before_brings_no_start_cost_and_no_agreement(market):
    record(market, "G2", start=-60 * 24 * 31, started=True)
    agreement = {"record": "G2", "from_agent": "RIVER", "to_agent": "GEN", "approved": True}
    add(market, "test_agreements", agreement | {"usd": 500})
    assert settle(market, "forced_g") == {"GEN": 2400, "RIVER": -2400}
    assert market.rows("from test_transfers") == []


def test_a_tested_unit_sets_no_price_and_only_an_approved_agreement_moves_money(market):
    record(market, "G", end=600, mw=5, started=True)
    agreement = {"record": "G", "from_agent": "GEN", "usd": 500.25}
    add(market, "test_agreements", agreement | {"to_agent": "RIVER", "approved": True})
    add(market, "test_agreements", agreement | {"to_agent": "CITY", "approved": False})
    amount = Decimal("500.25")
    assert settle(market, "test_agreement") == {"GEN": -amount, "RIVER": amount}
    assert market.rows("select distinct price_usd_mwh from node_prices") == [(40,)]
    assert market.rows("from statement_lines where concept = 'forced_g'") == []


@pytest.mark.parametrize(
    ("samples", "official", "due"),
    [((0, 40), 70, 600), ((20, 20), 70, 0), ((0, 0.1), 70, 0), ((0, 40), 100, 0)],
)
def test_scada_finds_code_a_in_a_part_hour_above_the_official_price(market, samples, official, due):
    add(market, "spot_prices", {"interval_end_utc": HOURS[0], "usd_mwh": official})
    # The second hour has no official price, so there the unit sets it.
    for n, mw in enumerate((*samples, *samples), 1):
        add(market, "unit_power", {"unit": "TG", "timestamp_utc": at(30 * n), "mw": mw})
    assert settle(market, "forced_a").get("GEN", 0) == due
    assert market.rows("select count(*) from forced_compensation") == [(int(due > 0),)]


def test_the_post_dispatch_line_numbers_and_names_the_responsible_agents(market):
    record(market, "C", start=60)
    parties = ({"agent": "MINE", "share": 2}, {"agent": "CITY"}, {"agent": "CITY"})
    add(market, "responsibilities", *(party | {"record": "C"} for party in parties))
    assert settle(market, "forced_c") == {"GEN": 1200, "CITY": -400, "MINE": -800}
    line = "select hour, unit, code, forced_mwh, payers from post_dispatch"
    assert market.rows(line) == [(24, "TG", "C3/4", 20, "CITY, MINE")]


def test_a_missing_cost_voids_the_line_instead_of_paying_nothing(market):
    market.con.execute("delete from raw.variable_costs where unit = 'TG'")
    record(market, "B")
    assert settle(market, "forced_b") == {"GEN": None, "CITY": None, "MINE": None}
