"""A case for each expectation that every market shares, by its id."""

from tests.expectations.cases import Case
from tests.expectations.market import edit, fault, lose, repeat, row_of, scale

CITY_10 = row_of("CITY", 10)

HOURLY = "delete from raw.readings where minute(interval_end_utc) != 0;"
HOURLY += "update raw.readings set mwh = 4 * mwh;"

CASES = {
    "readings_longer_than_minutes": Case(
        HOURLY, "invalid_registry error", "meters 2", "Write 60 under minutes in meters."
    ),
    "withdrawal_plunge": Case(
        scale("CITY", -21, 10, 10), "implausible error CITY", f"readings {CITY_10}", "-840.00 MW"
    ),
    "fault_error": Case(fault("error"), "unreadable error", "units 2", "Odd {x}", is_ours=False),
    "fault_warning": Case(
        fault("warning", "stray"), "stray warning", "units 2", "Odd {x}", is_ours=False
    ),
    "fault_info": Case(fault("info"), "unreadable info", "units 2", "Odd {x}", is_ours=False),
    "below_minimum": Case(
        edit("units", 3, "capacity_mw = -25"),
        "invalid_registry error DAM",
        "units 3",
        "capacity_mw = -25 in units (1 row). Correct it: it must be at least 0.",
    ),
    "not_above_floor": Case(
        edit("fuels", 2, "lhv_mmbtu = 0"),
        "invalid_registry error METHANE",
        "fuels 2",
        "lhv_mmbtu = 0 in fuels (1 row). Correct it: it must be above 0.",
    ),
    "above_maximum": Case(
        edit("units", 2, "forced_outage_rate = 5"),
        "invalid_registry error GAS",
        "units 2",
        "forced_outage_rate = 5 in units (1 row). Correct it: it must be at most 1.",
    ),
    "overlapping_rows": Case(
        repeat("units", 3, "30 as capacity_mw, date '2025-01-11' as valid_from"),
        "invalid_registry error DAM",
        "units 9000",
        "two different rows in units on 2025-01-11: this one and units.csv, row 3",
    ),
    "unregistered_name": Case(
        edit("units", 3, "agent = 'GENN'"),
        "unknown_reference error GENN",
        "units 3",
        'The agent "GENN" is not in agents (1 row of units). Did you mean "GEN"?',
    ),
    "conflicting_values": Case(
        repeat("readings", CITY_10, "11 as mwh"),
        "conflict error CITY",
        "readings 9000",
        f"2025-01-10 02:30). The first is mwh 11 here but mwh 10 in readings.csv, row {CITY_10}",
    ),
    "duplicate_values": Case(
        repeat("readings", CITY_10),
        "duplicate info CITY",
        "readings 9000",
        "the same value more than once in readings (1 case, 2025-01-10 02:30)",
    ),
    "ends_before_start": Case(
        edit("unit_events", 2, "end_utc = start_utc - interval 1 hour"),
        "invalid_registry error DAM",
        "unit_events 2",
        "ends before it starts",
    ),
    "reserved_agent_name": Case(
        repeat("agents", 2, "'MARKET' as agent"),
        "invalid_registry error MARKET",
        "agents 9000",
        "the market's own account",
    ),
    "shared_alias": Case(
        edit("meters", 7, "aliases = 'Mina | CITY'"),
        "invalid_registry error CITY",
        "meters 7",
        'claimed by 2 meters ("CITY", "PIT")',
    ),
    "meter_off_backup": Case(
        scale("CITY-2", 1.02),
        "backup_mismatch warning/error CITY",
        "readings",
        '2,880.000 MWh in 2025-01 but its backup "CITY-2" read 2,937.600 MWh',
    ),
    "no_estimate_possible": Case(
        lose("PIT", 5, 9),
        "missing_reading error PIT",
        "readings",
        "5 of its 288 intervals (ending 2025-01-10 01:15 to 2025-01-10 02:15)",
    ),
    "derated_without_mw": Case(
        edit("unit_events", 2, "mw = null"),
        "invalid_registry error DAM",
        "unit_events 2",
        "derated with no mw (1 event)",
    ),
    "any_estimate": Case(
        lose("PIT", 5, 8),
        "estimated warning/error PIT",
        "readings",
        "(interpolated) in 4 intervals, 1.39% of 2025-01",
    ),
    "too_many_estimates": Case(
        lose("M-GAS", 1, 15),
        "estimated error M-GAS",
        "readings",
        "(scada) in 15 intervals, 5.21% of 2025-01",
    ),
    "injection_over_capacity": Case(
        scale("M-DAM", 1.5, 3, 4) + scale("M-DAM", 2, 4, 4),
        "implausible error M-DAM",
        f"readings {row_of('M-DAM', 4)}",
        '"DAM" at up to 61.50 MW, above 120 % of its capacity (30.00 MW), in 2 intervals',
    ),
    "injection_without_unit": Case(
        edit("meters", 3, "unit = null"), "invalid_registry error M-DAM", "meters 3", "no unit"
    ),
    "withdrawal_without_agent": Case(
        edit("meters", 4, "agent = null"), "invalid_registry error CITY", "meters 4", "no agent"
    ),
    "backup_of_backup": Case(
        repeat("meters", 5, "'CITY-3' as meter, 'CITY-2' as backup_of"),
        "invalid_registry error CITY-3",
        "meters 9000",
        'backs up "CITY-2", which is itself a backup',
    ),
    "no_readings": Case(
        "delete from raw.readings;",
        "missing_declaration error",
        None,
        "no readings at all for 2025-01",
    ),
    "no_meter_in_service": Case(
        "update raw.meters set valid_from = '2025-02-01', valid_to = null;",
        "missing_declaration error",
        None,
        "No meter is in service from 2025-01-01 to 2025-01-31",
    ),
    "meter_off_scada": Case(
        scale("M-GAS", 1.1),
        "scada_mismatch warning GAS",
        "readings",
        "metered 2,376.000 MWh in 2025-01 but SCADA gives 2,160.000 MWh",
    ),
    "scada_over_capacity": Case(
        edit("unit_power", 5, "mw = 30000"),
        "implausible error GAS",
        "unit_power 5",
        "30,000.00 MW, over twice its capacity, in 1 interval (ending 2025-01-10 01:00)",
    ),
    "reference_out_of_service": Case(
        edit("agents", 4, "valid_to = '2025-01-11'"),
        "unknown_reference error PIT",
        "meters 7",
        'its agent "MINE" is not, on 1 day (2025-01-12)',
    ),
    "reading_out_of_service": Case(
        edit("meters", 7, "valid_from = '2025-01-11'"),
        "out_of_service warning PIT",
        f"readings {row_of('PIT', 1)}",
        "96.000 MWh outside its service dates, in 96 intervals",
    ),
    "unit_without_meter": Case(
        repeat("units", 3, "'WEIR' as unit"),
        "unmetered_unit warning WEIR",
        "units 9000",
        "no meter on 3 days (2025-01-10 to 2025-01-12)",
    ),
    "withdrawal_spike": Case(
        scale("CITY", 21, 10, 10),
        "implausible error CITY",
        f"readings {CITY_10}",
        "840.00 MW in 1 interval (ending 2025-01-10 02:30)",
    ),
    "losses_out_of_range": Case(
        scale("CITY", 0.8),
        "energy_balance error",
        None,
        "3,636.0 MWh were injected and 3,024.0 MWh withdrawn: losses of 20.24%",
    ),
    "line_moved_by_rounding": Case(
        "update line_items set amount_usd = amount_usd + 0.03 where concept = 'tariff_income';",
        "unbalanced error GRID",
        None,
        "US$ away from its exact amount",
    ),
    "payments_off_net": Case(
        "update statement_lines set amount_usd = amount_usd + 5 where concept = 'tariff_income';"
        "update line_items set amount_usd = amount_usd + 5 where concept = 'tariff_income';",
        "unbalanced error GRID",
        None,
        'The payments of "GRID" in 2025-01 add up to',
    ),
    "void_amount": Case(
        "insert into line_items select * replace ('nan' as amount_usd) from line_items "
        "where concept = 'tariff_income';",
        "unbalanced error energy",
        None,
        "holds 1 amount with no agent or no finite value",
    ),
    "pool_not_zero": Case(
        "update line_items set amount_usd = amount_usd + 0.006 where concept = 'tariff_income';",
        "unbalanced error energy",
        None,
        "adds up to 0.0060 US$ instead of zero",
    ),
    "rounded_pool_not_zero": Case(
        "update statement_lines set amount_usd = amount_usd - 0.01 "
        "where concept = 'tariff_income';",
        "unbalanced error energy",
        None,
        "add up to -0.01 US$ instead of 0.00",
    ),
}
