"""Chile's models together, on a hand-worked 2025 in which the ELCCs are given."""

import pandas as pd
import pytest

from tests.markets.panama.test_models import add

HOURS = 8760
HISTORY_HOURS = 5 * 8760 + 24


@pytest.fixture
def rules():
    return "chile"


@pytest.fixture
def year(work):
    """CITY draws a flat 100 MW at N, where a kW costs 10 US$ a month."""
    work.cover("2025-01-01", "2026-01-01")
    work.con.execute("""
        alter table raw.forecast_readings add column minutes bigint;
        create table raw.last_reading as select timestamp '2026-01-01' as interval_end_utc;
        create or replace table computed.earlier_definitives (
            unit varchar, year bigint, elcc_mw double, definitive_mw double,
            equivalent_mw double, file varchar
        );
        insert into raw.readings by name
        select 'CITY' as meter, interval_end_utc, 100 as mwh, 0 as version from raw.calendar
    """)
    add(work, "nodes", {"node": "N", "area": "A"})
    add(work, "meters", {"meter": "CITY", "kind": "withdrawal", "agent": "CITY", "node": "N"})
    add(work, "tariffs", {"node": "N", "capacity_usd_kw_month": 10})
    return work


def unit(work, name="U", **more):
    row = {"unit": name, "agent": "GEN", "node": "N", "kind": "thermal", "capacity_mw": 100}
    add(work, "units", row | {"forced_outage_rate": 0.07} | more)


def event(work, state, start, hours, name="U", **more):
    row = {"unit": name, "state": state, "start_utc": pd.Timestamp(start)} | more
    if hours:
        row["end_utc"] = row["start_utc"] + pd.Timedelta(hours=hours)
    add(work, "unit_events", row)


def measure(work):
    work.build_layer("metering")
    work.build_layer("statistics")


def settle(work, **elcc_mw):
    measure(work)
    work.con.execute("""
        create table computed.unit_elcc (
            unit varchar, elcc_mw double, elcc_method varchar, elcc_error_mw double
        );
        create table computed.subsystem_risk as
        select area, 0.0 as lole_h, 0.0 as eens_mwh, 0.0 as capability_mw, 0.0 as covered_share
        from subsystem_demand;
        create table computed.unit_contributions (
            unit varchar, initial_mw double, offer_mw double, service_share double,
            preliminary_mw double
        );
        create table computed.subsystem_imports (area varchar, import_mw double)
    """)
    insert = "insert into computed.unit_elcc values (?, ?, 'exact', 0)"
    work.con.executemany(insert, list(elcc_mw.items()))
    work.build_layer("sufficiency")
    work.build_layer("settlement")


def by_unit(work, column, table="unit_statistics"):
    return dict(work.rows(f"select unit, {column} from {table}"))


def lines(work, month):
    found = f"select agent, amount_usd::double from statement_lines where month = '{month}'"
    return dict(work.rows(found))


def test_overlapping_events_count_once_and_the_worst_prevails(year):
    unit(year)
    event(year, "forced_outage", "2020-12-31", 48, called=True)
    event(year, "forced_outage", "2025-03-01", 30)
    event(year, "forced_outage", "2025-03-01 20:00", 20, called=True)
    event(year, "maintenance", "2025-03-02", 116)
    event(year, "derated", "2025-06-01", 20, mw=70)
    event(year, "derated", "2025-06-01 10:00", 20, mw=40)
    event(year, "derated", "2025-07-01", 10, mw=500)
    measure(year)
    failed, available = 24 + 20 + 20 * 0.5, HISTORY_HOURS - 24 - 140
    assert year.rows("select ifor, equivalent_mw, maintenance_share from unit_statistics") == [
        pytest.approx(
            (failed / (failed + available), 100 - (10 * 30 + 20 * 60) / (HOURS - 140), 116 / HOURS)
        )
    ]


def test_the_declared_rate_stands_without_events_or_a_year_of_history(year):
    for name in ("QUIET", "RESERVE", "OLD_EVENT"):
        unit(year, name)
    unit(year, "YEAR_OLD", valid_from="2025-01-01")
    unit(year, "YOUNG", valid_to="2015-12-31")
    unit(year, "YOUNG", valid_from="2025-01-02")
    unit(year, "UPRATED", valid_to="2025-06-30")
    unit(year, "UPRATED", valid_from="2025-07-01", capacity_mw=200)
    event(year, "strategic_reserve", "2025-01-01", None, "RESERVE")
    event(year, "forced_outage", "2019-01-01", 9, "OLD_EVENT")
    for name in ("YEAR_OLD", "YOUNG", "UPRATED"):
        event(year, "forced_outage", "2025-12-31", None, name, called=True)
    measure(year)
    declared = dict.fromkeys(("QUIET", "RESERVE", "YOUNG"), 0.07)
    assert by_unit(year, "ifor") == pytest.approx(
        declared | {"OLD_EVENT": 0, "YEAR_OLD": 24 / HOURS, "UPRATED": 24 / HISTORY_HOURS}
    )
    powers = by_unit(year, "equivalent_mw")
    assert powers["UPRATED"] == pytest.approx((181 * 100 + 183 * 200) / 364)
    assert (powers["YOUNG"], powers["RESERVE"]) == (100, 60)


@pytest.mark.parametrize(
    ("readings", "days"),
    [("delete from {}", 1461), ("update {} set interval_end_utc = '2024-11-01'", 1400)],
)
def test_history_ends_with_the_last_reading_or_as_the_year_begins(year, readings, days):
    year.con.execute(readings.format("raw.last_reading"))
    unit(year)
    event(year, "forced_outage", "2022-01-01", 24, called=True)
    event(year, "forced_outage", "2025-01-01", None, called=True)
    measure(year)
    assert year.rows("select ifor, equivalent_mw from unit_statistics") == [
        pytest.approx((1 / days, 0))
    ]


def test_published_years_go_before_declared_ones(year):
    unit(year)
    history = [(2020, 1, 1), (2021, 20, 2), (2023, None, 3), (2024, 99, 99)]
    columns = ("year", "elcc_mw", "definitive_mw")
    rows = ({"unit": "U", **dict(zip(columns, row, strict=True))} for row in history)
    add(year, "capacity_history", *rows)
    year.con.execute("insert into computed.earlier_definitives values ('U', 2024, 30, 9, 50, 'r')")
    event(year, "strategic_reserve", "2025-01-01", HOURS // 2)
    settle(year, U=70)
    assert year.rows("select elcc_years, initial_mw, equivalent_mw from sufficiency") == [
        (3, 40, 75)
    ]


def test_strategic_reserve_is_held_to_the_latest_equivalent_power(year):
    """Each unit has 100 MW. The definitive capacity serves only where its year has nothing else."""
    earlier = {
        "WEAK": [(2023, 10, 10), (2024, 45, 20)],
        "STRONG": [(2024, 95, 20)],
        "UNDECLARED": [(2023, 55, 10), (2024, None, 30)],
        "ELCC_ONLY": [(2023, 55, 10), (2024, None, None)],
    }
    for name, rows in earlier.items():
        unit(year, name)
        event(year, "strategic_reserve", "2025-01-01", None, name)
        for number, equivalent, definitive in rows:
            powers = {"equivalent_mw": equivalent, "definitive_mw": definitive}
            add(year, "capacity_history", {"unit": name, "year": number} | powers)
    measure(year)
    held = {"WEAK": 45, "STRONG": 60, "UNDECLARED": 30, "ELCC_ONLY": 55}
    assert by_unit(year, "equivalent_mw") == held


def test_a_unit_is_cut_to_its_power_and_paid_to_each_days_owner(year):
    unit(year, "SOLD", capacity_mw=30, valid_to="2025-06-10")
    unit(year, "SOLD", capacity_mw=30, valid_from="2025-06-11", agent="BUYER")
    unit(year, "BIG", agent="BIG")
    unit(year, "NOTHING", agent="NOTHING", capacity_mw=0)
    settle(year, SOLD=25, BIG=25, NOTHING=0)
    assert by_unit(year, "sufficiency_mw", "sufficiency") == {"SOLD": 30, "BIG": 50, "NOTHING": 0}
    others = {"BIG": 5e5, "CITY": -1e6, "MARKET": 2e5}
    assert lines(year, "2025-01") == others | {"GEN": 3e5}
    assert lines(year, "2025-06") == others | {"GEN": 1e5, "BUYER": 2e5}


def test_a_part_year_unit_counts_for_its_share_and_is_paid_in_every_month(year):
    """The entrant counts for 146 × 31 / 365 = 12.4 MW, and the leaver for 73 × 90 / 365 = 18."""
    unit(year, "OLD")
    unit(year, "ENTRANT", agent="NEW", capacity_mw=200, valid_from="2025-12-01")
    unit(year, "LEAVER", agent="SELLER", valid_to="2025-01-31")
    unit(year, "LEAVER", agent="GONE", valid_from="2025-02-01", valid_to="2025-03-31")
    settle(year, OLD=49.6, ENTRANT=146, LEAVER=73)
    assert by_unit(year, "preliminary_mw", "sufficiency") == pytest.approx(
        {"OLD": 49.6, "ENTRANT": 12.4, "LEAVER": 18}
    )
    assert year.rows("select margin, mrt, scale_factor from adequacy") == [
        pytest.approx((0.8, 0.19, 1.25))
    ]
    for month in range(1, 13):
        paid = {"GEN": 620e3, "NEW": 155e3, "SELLER" if month == 1 else "GONE": 225e3}
        assert lines(year, f"2025-{month:02}") == paid | {"CITY": -1e6}


def test_a_withdrawal_follows_its_supplier_and_is_charged_all_year(year):
    mine = {"meter": "MINE", "kind": "withdrawal", "agent": "MINE", "node": "N"}
    add(year, "meters", mine | {"valid_from": "2025-03-01", "valid_to": "2025-06-15"})
    add(year, "meters", mine | {"valid_from": "2025-06-16", "supplier": "SELLER"})
    year.con.execute("""
        insert into raw.readings by name select 'MINE' as meter, interval_end_utc, 20 as mwh
        from raw.calendar where month >= '2025-03'
    """)
    unit(year, capacity_mw=200)
    settle(year, U=150)
    assert lines(year, "2025-01") == {"GEN": 1.2e6, "CITY": -1e6, "MINE": -2e5}
    assert lines(year, "2025-06") == {"GEN": 1.2e6, "CITY": -1e6, "MINE": -1e5, "SELLER": -1e5}


def test_a_subsystem_may_lack_units_or_load(year):
    add(year, "nodes", {"node": "FAR", "area": "B"})
    unit(year, node="FAR")
    settle(year, U=90)
    assert year.rows("select area, margin, mrt, sufficiency_mw from adequacy order by area") == [
        ("A", 0, 0.35, 0),
        ("B", None, 0, 0),
    ]
    assert lines(year, "2025-12") == {"CITY": -1e6, "MARKET": 1e6}


def test_a_year_settled_by_ds62_counts_among_the_five_with_what_it_paid(year):
    unit(year)
    year.con.execute(
        "insert into computed.earlier_definitives values ('U', 2024, null, 50, 99, '')"
    )
    settle(year, U=90)
    assert by_unit(year, "mean_elcc_mw", "sufficiency") == {"U": 70}
