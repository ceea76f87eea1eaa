"""A case for each doubt that needs the lively market, by the id of its expectation."""

from tests.expectations.cases import Case
from tests.expectations.lively_market import days, misread, row_of
from tests.expectations.market import edit, repeat


def new_cost(usd_mwh, day, row=9000):
    """BASE declares again, from midnight of a day of March."""
    changes = f"{usd_mwh} as usd_mwh, timestamp '2025-03-{day:02} 05:00' as valid_from_utc"
    return repeat("variable_costs", 2, changes).replace("9000", str(row))


NO_OFFICIAL_PRICES = "delete from raw.spot_prices;"

CASES = {
    "meter_misbehaves": Case(
        misread("MINE", 0, 10, 16),
        "meter_behaviour error MINE",
        f"readings {row_of('MINE', 10)}",
        "reads zero on 7 days (2025-03-10 to 2025-03-16). The losses of those days contradict it.",
    ),
    "losses_leave_band": Case(
        misread("CITY", "mwh * 0.9", 5, 6),
        "loss_anomaly warning CITY",
        None,
        "on 2 days (2025-03-05 to 2025-03-06). On 2025-03-0",
    ),
    "value_jumps": Case(
        NO_OFFICIAL_PRICES + new_cost(600, 10),
        "jump error BASE",
        "variable_costs 9000",
        "is 600 US$/MWh (2025-03-10 to 2025-03-31), about 10 times its last value (60).",
    ),
    "stale_declaration": Case(
        edit("variable_costs", 2, "valid_from_utc = '2015-02-01 05:00'"),
        "stray_record warning BASE",
        "variable_costs 2",
        "dates from 2015-02-01, 10 years before",
    ),
    "stray_row": Case(
        "insert into raw.stray_rows"
        " values ('readings', 'CITY', '2052-03-01', 1, 'readings.csv', 7)",
        "stray_record warning CITY",
        "readings 7",
        "is dated 2052-03-01",
    ),
    "unit_event_left_open": Case(
        "insert into raw.unit_events (unit, start_utc, state, file, row_number)"
        " values ('BASE', '2022-03-01 05:00', 'forced_outage', 'unit_events.csv', 2)",
        "open_record warning BASE",
        "unit_events 2",
        "starts on 2022-03-01 00:00 and has no end",
    ),
    "record_left_open": Case(
        "insert into raw.forced_generation"
        " (record, unit, start_utc, code, started, file, row_number)"
        " values ('GO-1', 'BASE', '2025-03-30 05:00', 'B', false, 'forced_generation.csv', 2)",
        "open_record warning GO-1",
        "forced_generation 2",
        "has no end, so it claims 48 hours",
    ),
    "party_deals_with_itself": Case(
        edit("contracts", 1500, "buyer = seller"),
        "implausible error HYDRO",
        "contracts 1500",
        "sells to itself in contracts (1 row)",
    ),
    "contract_day_doubtful": Case(
        f"delete from raw.contracts where {days(26, 31)}",
        "missing_series error",
        "contracts",
        "Every contract is missing on 6 days (2025-03-26 to 2025-03-31)",
    ),
    "contracts_dwarf_agent": Case(
        "update raw.contracts set mwh = 140 where buyer = 'RURAL'",
        "missing_series warning RURAL",
        "contracts",
        "buys a net 104,160.0 MWh",
    ),
    "price_day_doubtful": Case(
        f"update raw.spot_prices set usd_mwh = 0 where {days(1, 1)}",
        "missing_series error",
        "spot_prices 674",
        "far below the usual on 1 day (2025-03-01)",
    ),
    "overcost_implausible": Case(
        "insert into raw.import_overcosts (interval_end_utc, code, usd, agent, version, file,"
        " row_number) values ('2025-03-02 18:00', 'M', 341520, 'HYDRO', 0, 'overcosts.csv', 2)",
        "implausible error HYDRO",
        "overcosts 2",
        "is 341,520.00 US$",
    ),
    "bill_jumps": Case(
        "insert into raw.earlier_prices select '2025-02', agent, amount_usd / 2, usd_mwh / 2"
        " from agent_prices where agent = 'MINING'",
        "bill_jump warning MINING",
        None,
        "(+100%)",
    ),
}
