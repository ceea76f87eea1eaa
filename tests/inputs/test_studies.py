"""Which changes make a study, or a month that rests on it, out of date."""

import pytest

from liquida.assets.markets.bolivia.periods import april_period, october_period, studies_in_force
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import open_market
from liquida.inputs.period_inputs import Inputs
from liquida.periods import month_period
from liquida.sql import connect
from tests.small_market import append, write_market

OCTOBER, APRIL = october_period("2025"), april_period("2025")
EVENTS = "unit,start,end,state\n"
FUELS = "fuel,price,lhv_mmbtu,valid_from\n"


@pytest.fixture
def folder(tmp_path):
    return write_market(tmp_path)


def inputs(folder, period):
    market = open_market(folder)
    return Inputs(market, take_inventory(market), period)


@pytest.mark.parametrize(
    ("table", "text", "outdated"),
    [
        ("unit_events", EVENTS + "DEAR,2025-06-01,2025-06-20,forced_outage", []),
        ("unit_events", EVENTS + "DEAR,2025-06-01,2025-06-20,maintenance", []),
        ("unit_events", EVENTS + "DEAR,2025-06-01,2025-06-20,removed", [OCTOBER, APRIL]),
        (
            "unit_events",
            EVENTS + "DEAR,2025-09-01,2025-10-20,maintenance\n"
            "DEAR,2025-10-20,2025-12-20,maintenance",
            [OCTOBER, APRIL],
        ),
        ("fuels", FUELS + "gas,2,1,2025-02-01", [APRIL]),
        ("fuels", FUELS + "gas,2,1,2025-06-01", []),
        ("fuels", FUELS + "oil,2,1,2025-06-01", [OCTOBER, APRIL]),
        ("peak_forecast", "year,point,mw,study\n2025,M-CITY,50,april", [APRIL]),
        ("peak_forecast", "year,point,mw\n2026,M-CITY,50", []),
        ("load_forecast", "interval_end,mw\n2025-04-30 12:00,70", [OCTOBER, APRIL]),
        ("readings", "meter,interval_end,mwh,version\nM-CITY,2025-01-02 01:00,1,1", []),
    ],
)
def test_only_what_a_study_uses_outdates_it(folder, table, text, outdated):
    before = {period: inputs(folder, period).sha256() for period in (OCTOBER, APRIL)}
    (folder / "more" / table).mkdir(parents=True)
    append(folder / "more" / table / "new.csv", text)
    assert [p for p, sha256 in before.items() if inputs(folder, p).sha256() != sha256] == outdated


def test_a_month_needs_a_study_once_there_are_tariffs(folder):
    january = month_period("2025-01")
    append(folder / "tariffs.csv", "node,capacity_usd_kw_month")
    assert inputs(folder, january).lacking == []
    append(folder / "tariffs.csv", "N,8")
    assert [each.period for each in inputs(folder, january).lacking] == [OCTOBER]


def test_the_study_in_force_changes_in_may_and_november():
    months = ["2025-04", "2025-05", "2025-10", "2025-11"]
    assert [studies_in_force(month_period(month)) for month in months] == [
        [OCTOBER],
        [APRIL],
        [APRIL],
        [october_period("2026")],
    ]


def test_a_forecast_is_hourly_in_a_market_of_quarter_hours(folder):
    append(folder / "load.csv", "interval_end,mw\n2025-06-01 00:00,70\n2025-06-01 01:15,70")
    append(folder / "market.toml", '[[sources]]\ntable = "load_forecast"\nfiles = "load.csv"')
    append(folder / "market.toml", 'stamps = "start"')
    with connect() as con:
        inputs(folder, OCTOBER).load(con)
        [(first,)] = con.execute("select min(interval_end_utc) from raw.load_forecast").fetchall()
        faults = con.execute("select check_name, file, row_number from raw.faults").fetchall()
    assert str(first) == "2025-06-01 05:00:00"
    assert faults == [("unreadable", "load.csv", 3)]
