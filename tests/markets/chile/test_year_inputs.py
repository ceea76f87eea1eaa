"""What each calculation reads, on a clock that changes."""

from datetime import datetime

import pytest

from liquida.errors import BlockedError
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import open_market
from liquida.inputs.period_inputs import Inputs
from liquida.sql import connect

PERIODS = {"referential": "2025", "preliminary": "2025-03", "definitive": "2025"}
TABLES = {
    "agents": "agent,role\nGEN,generator\nCITY,distributor",
    "nodes": "node,area\nN,A",
    "units": "unit,agent,node,kind,capacity_mw,valid_from\nU,GEN,N,thermal,9,2022-01-01",
    "meters": "meter,kind,agent,node\nM,withdrawal,CITY,N",
    "readings": "meter,interval_end,mwh\nM,2025-01-31 24:00,1",
    "forecast_readings": "meter,interval_end,mwh\nM,2025-06-01 10:00,1",
    "unit_events": "unit,start,end,state\nU,2022-02-01,2022-02-02,maintenance",
    "variable_costs": "unit,valid_from,usd_mwh\nU,2024-01-01,50\nU,2024-12-01,60",
    "capacity_history": "unit,year,elcc_mw\nU,2024,8",
}


@pytest.fixture
def market(tmp_path):
    (tmp_path / "market.toml").write_text('name = "Small"\nrules = "chile"\n')
    for table, text in TABLES.items():
        (tmp_path / f"{table}.csv").write_text(text + "\n")
    return tmp_path


def inputs(folder, kind):
    market = open_market(folder)
    period = market.rulebook.calculation(kind).period(PERIODS[kind])
    return Inputs(market, take_inventory(market), period)


def loaded(folder, kind, query):
    with connect() as con:
        inputs(folder, kind).load(con)
        return con.execute(query).fetchall()


def test_a_month_reads_a_whole_year_with_its_short_and_long_day(market):
    odd = "select day::text, count(*) from raw.calendar group by day having count(*) != 24"
    assert sorted(loaded(market, "preliminary", odd)) == [("2025-04-05", 25), ("2025-09-07", 23)]


@pytest.mark.parametrize(
    "text",
    [
        "unit,interval_end,mw\nU,2025-04-05T23:00-03:00,1\nU,2025-04-05T23:00-04:00,2\n"
        "U,2025-04-06 00:00,3",
        "unit,date,hour,mw\nU,2025-04-05,23,1\nU,2025-04-05,24,2\nU,2025-04-05,25,3",
    ],
    ids=["offsets", "hour numbers"],
)
def test_the_repeated_hour_stays_two_hours(market, text):
    (market / "profiles.csv").write_text(text + "\n")
    found = loaded(market, "definitive", "select hour(interval_end_utc), mw from raw.profiles")
    assert sorted(found) == [(2, 1), (3, 2), (4, 3)]


def test_the_repeated_hour_is_never_guessed(market):
    (market / "profiles.csv").write_text("unit,interval_end,mw\n" + "U,2025-04-05 23:00,1\n" * 2)
    query = "select severity, message from raw.faults where file = 'profiles.csv'"
    faults = loaded(market, "definitive", query)
    assert faults
    assert all(severity == "error" and "came twice" in message for severity, message in faults)


@pytest.mark.parametrize(
    ("rows", "last"),
    [
        ("M,2024-10-31 24:00,1\nM,2025-12-31 24:00,", [(datetime(2024, 11, 1, 3),)]),
        ("M,2026-03-01 10:00,1", [(datetime(2026, 1, 1, 3),)]),
        ("", []),
    ],
    ids=["before the year", "after it", "none"],
)
def test_a_study_knows_where_the_readings_end(market, rows, last):
    (market / "readings.csv").write_text(f"meter,interval_end,mwh\n{rows}\n")
    assert loaded(market, "referential", "select interval_end_utc from raw.last_reading") == last


def outdates(market, kind, table, old, new):
    before, path = inputs(market, kind).sha256(), market / f"{table}.csv"
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))
    return inputs(market, kind).sha256() != before


def test_a_study_depends_on_how_far_readings_reach_but_not_on_their_values(market):
    assert not outdates(market, "referential", "readings", ",1", ",2")
    assert outdates(market, "referential", "readings", "01-31", "02-28")
    assert outdates(market, "referential", "forecast_readings", ",1", ",2")


def test_a_definitive_depends_on_earlier_years_but_not_on_forecasts(market):
    ancient = "state\nU,2019-01-01,2019-01-02,maintenance"
    assert outdates(market, "definitive", "units", "2022-01-01", "2022-01-15")
    assert outdates(market, "definitive", "variable_costs", ",50", ",51")
    assert outdates(market, "definitive", "unit_events", "2022-02-02", "2022-02-03")
    assert not outdates(market, "definitive", "unit_events", "state", ancient)
    assert not outdates(market, "definitive", "capacity_history", ",8", ",8\nU,2025,7")
    assert not outdates(market, "definitive", "forecast_readings", ",1", ",2")


def test_a_year_is_no_day_from_which_events_count(market):
    with (market / "market.toml").open("a") as toml:
        toml.write("[settings]\nevents_from = 2021\n")
    with pytest.raises(BlockedError, match="whole day"):
        open_market(market)
