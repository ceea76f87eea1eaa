"""A case for each expectation on the money for capacity, by its id."""

from tests.expectations.cases import Case
from tests.expectations.market import edit, lose, outage


def tariff(node, price=9, valid_from="null"):
    return (
        "insert into raw.tariffs (node, capacity_usd_kw_month, valid_from, file, row_number) "
        f"values ('{node}', {price}, {valid_from}, 'tariffs.csv', 2);"
    )


def firm(mw, first="2025-01-01", last="2025-01-31"):
    return (
        "insert into raw.firm_capacity (state_start, state_end, unit, node, firm_mw) "
        f"values ('{first}', '{last}', 'GAS', 'A', {mw});"
    )


def call(mw):
    return outage("12:00", "14:00", "called") + (
        f"update raw.unit_events set mw = {mw} where state = 'called';"
    )


def pay(**columns):
    row = {"unit": "'GAS'", "month": "'2025-01'", "discount_origin": "'events'"}
    row |= {"firm_mw": 30, "firm_usd": 270000, "forced_share": 0, "called_mw": 0}
    row |= {"discount_usd": 0} | columns
    selected = ", ".join(f"{value} as {name}" for name, value in row.items())
    return f"insert into capacity_pay by name select {selected};"


def cold_reserve(firm_mw):
    return (
        "insert into capacity_unit_days (unit, month, day, firm_mw, declared_cold_reserve_mw) "
        f"values ('GAS', '2025-01', '2025-01-10', {firm_mw}, 20);"
    )


def hourly(meter):
    return (
        f"delete from raw.readings where meter = '{meter}' and minute(interval_end_utc) != 0;"
        f"update raw.readings set mwh = 4 * mwh, minutes = 60 where meter = '{meter}';"
    )


def final_point(basis, forecast_mw=12):
    return f"""
        create table state_points as select date '2024-11-01' as state_start, 'PIT' as point,
            date '2025-01-31' as state_end, false as is_remainder, {forecast_mw} as mw;
        create table final_points as select *, '{basis}' as basis from state_points;
    """


def approved(**changes):
    """Figures for every unit and point, each in row 2. None leaves one out."""
    figures = {"GAS": 30, "DAM": 20, "CITY": 40, "PIT": 4, "TOWN": 6} | changes
    tables = dict.fromkeys(
        (
            "GAS",
            "DAM",
        ),
        "approved_firm_capacity (unit",
    )
    return "".join(
        f"insert into raw.{tables.get(name, 'approved_peak_demand (point')}, mw, file, row_number)"
        f" values ('{name}', {mw}, 'approved.csv', 2);"
        for name, mw in figures.items()
        if mw is not None
    )


CASES = {
    "month_approved_in_part": Case(
        approved() + "update raw.approved_peak_demand set valid_from = '2025-01-12';",
        "missing_declaration error",
        None,
        "no row of approved_peak_demand holds on 2 days (2025-01-10 to 2025-01-11)",
    ),
    "unit_not_approved": Case(
        approved(DAM=None), "doubtful_capacity_pay warning DAM", None, "on 3 days of 2025-01"
    ),
    "approved_unit_out_of_service": Case(
        approved() + edit("units", 3, "valid_to = '2025-01-11'"),
        "out_of_service warning DAM",
        "approved 2",
        "20.00 MW approved but is out of service on 1 day",
    ),
    "approved_unit_removed": Case(
        approved() + outage("12:00", "14:00", "removed"),
        "doubtful_capacity_pay warning GAS",
        "approved 2",
        "is removed on 1 day",
    ),
    "approved_over_capacity": Case(
        approved(GAS=30000), "implausible error GAS", "approved 2", "its capacity is 50.00 MW"
    ),
    "approved_unknown_point": Case(
        approved(CTY=1), "unknown_reference error CTY", "approved 2", "nobody would pay"
    ),
    "point_not_approved": Case(
        approved(TOWN=None), "missing_declaration error TOWN", None, "on 3 days of 2025-01"
    ),
    "approved_point_out_of_service": Case(
        approved() + edit("meters", 7, "valid_from = '2025-01-11'"),
        "out_of_service warning PIT",
        "approved 2",
        "4.00 MW approved but is out of service on 1 day",
    ),
    "approved_over_system_peak": Case(
        approved(PIT=4000), "implausible error PIT", "approved 2", "peak is 50.00 MW"
    ),
    "approved_off_metered_peak": Case(
        approved(CITY=42), "doubtful_capacity_pay warning CITY", "approved 2", "took 40.00 MW"
    ),
    "supplier_of_no_withdrawal": Case(
        edit("meters", 2, "supplier = 'DIST'"),
        "invalid_registry error M-GAS",
        "meters 2",
        'names the supplier "DIST"',
    ),
    "cold_reserve_with_firm_capacity": Case(
        cold_reserve(30), "doubtful_capacity_pay warning GAS", None, "on 1 day (2025-01-10)"
    ),
    "peak_from_long_readings": Case(
        hourly("B-TOWN") + hourly("CITY-2") + lose("CITY"),
        "coarse_peak warning",
        None,
        'for 2 meters, such as "B-TOWN"',
    ),
    "point_left_before_peak": Case(
        tariff("A") + final_point("departed"),
        "absent_at_peak warning PIT",
        None,
        "a forecast of 12.00 MW, but has no withdrawal at the year's peak",
    ),
    "called_without_mw": Case(
        tariff("A") + call("null"), "invalid_registry error GAS", "unit_events 3", "with no mw"
    ),
    "called_over_capacity": Case(
        tariff("A") + call(20000),
        "implausible error GAS",
        "unit_events 3",
        "called for 20,000.00 MW, but its capacity is 50.00 MW",
    ),
    "value_out_of_range": Case(
        tariff("A", 9000), "implausible error A", "tariffs 2", "9,000 US$/kW-month"
    ),
    "node_without_tariff": Case(
        tariff("B") + tariff("A", valid_from="'2025-01-02'") + firm(30),
        "missing_declaration error A",
        None,
        "in 2025-01, but no tariff on 1 day (2025-01-01)",
    ),
    "day_not_in_one_state": Case(
        tariff("A") + firm(30, last="2025-01-10"),
        "unbalanced error",
        None,
        "for 2 days of 2025-01 (2025-01-11 to 2025-01-12)",
    ),
    "discount_without_rate": Case(
        pay(forced_share=0.1, discount_usd=-27000),
        "doubtful_capacity_pay warning GAS",
        None,
        "for 10.00% of 2025-01",
    ),
    "called_with_firm_capacity": Case(
        pay(called_mw=2), "doubtful_capacity_pay warning GAS", None, "30.00 MW of firm capacity"
    ),
}

NEAR_MISSES = [
    ("month_approved_in_part", approved()),
    ("unit_not_approved", approved(DAM=0, GAS=60)),
    ("point_not_approved", approved(TOWN=0, CITY=100)),
    ("point_not_approved", approved(TOWN=None) + edit("networks", 2, "owner = 'GRID'")),
    ("approved_off_metered_peak", approved(CITY=40.3)),
    ("day_not_in_one_state", tariff("A") + approved()),
    ("cold_reserve_with_firm_capacity", cold_reserve(0)),
    ("peak_from_long_readings", hourly("M-GAS") + hourly("CITY-2")),
    ("point_left_before_peak", final_point("departed")),
    ("point_left_before_peak", tariff("A") + final_point("departed", 0)),
    ("point_left_before_peak", tariff("A") + final_point("forecast")),
    ("called_without_mw", call("null")),
    ("called_over_capacity", tariff("A") + call(60)),
    ("node_without_tariff", tariff("B") + firm(0)),
    ("node_without_tariff", tariff("A", valid_from="'2025-01-10'") + firm(30, "2025-01-10")),
    ("discount_without_rate", pay(forced_share=0.1, discount_usd=-1, discount_origin="'declared'")),
    ("called_with_firm_capacity", pay(called_mw=2, firm_mw=0)),
]
