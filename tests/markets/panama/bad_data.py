"""A case for each of Panama's expectations, by its id. They spoil `market_panama`."""

from tests.expectations.cases import Case
from tests.expectations.market import edit, repeat

NOBODY = "delete from raw.responsibilities;"
SECOND_AGENT = repeat("responsibilities", 2, "'HYDRO' as agent")
SHORT_NOTICE = edit("forced_generation", 3, "requested_on = '2025-02-10'")
CHEAP_SPARE = edit("variable_costs", 4, "usd_mwh = 149")
STARTS_LATE = "start_utc = start_utc + interval 20 minute"
EARLY_NOTICE = edit("power_factor_notices", 2, "notified_on = '2024-12-08'")


def record(changes):
    return edit("forced_generation", 2, changes)


def on_record(spoil, finding, says):
    return Case(spoil, f"{finding} GO-1", "forced_generation 2", says)


def lose_cost(unit):
    return f"delete from raw.variable_costs where unit = '{unit}';"


def energy(meter, mwh):
    return f"update raw.readings set mwh = {mwh} where meter = '{meter}';"


CASES = {
    "record_code_unknown": on_record(record("code = 'M12'"), "unknown_reference error", '"M12"'),
    "record_unit_unknown": on_record(record("unit = 'PEEK'"), "unknown_reference error", '"PEEK"'),
    "record_number_unknown": on_record(record("code = 'C13'"), "unknown_reference error", '"13"'),
    "nobody_responsible": on_record(NOBODY, "nobody_responsible error", "of code C"),
    "undelivered_energy_missing": on_record(
        record("code = 'E'") + SECOND_AGENT + edit("responsibilities", 2, "undelivered_mwh = 5"),
        "missing_declaration error",
        "empty in 1 row",
    ),
    "weights_add_to_zero": on_record(
        edit("responsibilities", 2, "share = 0"), "nobody_responsible error", "add up to zero"
    ),
    "displaced_power_missing": on_record(record("code = 'K'"), "missing_declaration error", "mw"),
    "part_hour_without_power": on_record(
        record(STARTS_LATE), "whole_hour_claimed warning", "1 hour (ending 2025-03-08 11:00)"
    ),
    "responsibility_ignored": on_record(
        record("code = 'B'"), "ignored_responsibility warning", "1 agent"
    ),
    "number_overridden": on_record(
        record("code = 'C12'"), "ignored_responsibility warning", 'names "DIST"'
    ),
    "record_not_justified": on_record(
        record("justification = null"), "no_justification warning", "MGO 1.2"
    ),
    "test_while_spilling": Case(
        edit("forced_generation", 3, "spill_probability = 0.751"),
        "test_spill_risk warning GO-2",
        "forced_generation 3",
        "75.1%",
    ),
    "record_unknown": Case(
        edit("test_agreements", 2, "record = 'GO-9'"),
        "unknown_reference error GO-9",
        "test_agreements 2",
        "1 row of test_agreements",
    ),
    "party_out_of_service": Case(
        edit("agents", 5, "valid_from = '2025-03-09'"),
        "unknown_reference error GO-1",
        "responsibilities 2",
        'the agent "GRID"',
    ),
    "agent_number_shared": Case(
        edit("agents", 5, "number = '12'"), "invalid_registry error 12", "agents 5", "DIST, GRID"
    ),
    "overcost_code_unknown": Case(
        edit("import_overcosts", 2, "code = 'N13'"),
        "unknown_reference error HYDRO",
        "import_overcosts 2",
        '"N13"',
    ),
    "running_unit_without_cost": Case(
        lose_cost("PEAK"), "missing_declaration error PEAK", "units 4", "in 2 of them"
    ),
    "idle_unit_without_cost": Case(
        lose_cost("SPARE"), "missing_declaration error SPARE", "units 5", "48 hours"
    ),
    "rate_implausible": Case(
        edit("spot_prices", 7, "usd_mwh = 6025"), "implausible error", "spot_prices 7", "6,025.00"
    ),
    "official_price_gap": Case(
        edit("spot_prices", 7, "usd_mwh = null"),
        "official_price_gap warning",
        "spot_prices",
        "1 hour (ending 2025-03-08 06:00)",
    ),
    "contract_implausible": Case(
        edit("contracts", 2, "mwh = 50000"), "implausible error HYDRO", "contracts 2", "210.0 MW"
    ),
    "power_factor_overdue": Case(
        EARLY_NOTICE, "power_factor_overdue warning DIST", "power_factor_notices 2", "by 2025-03-08"
    ),
    "hour_without_price": Case(
        energy("M-BASE", 0), "unbalanced error", None, "24 hours (ending 2025-03-09 01:00 to"
    ),
    "running_without_record": Case(
        record("unit = 'SPARE'"), "unrecorded_generation warning PEAK", None, "20.0 MWh"
    ),
    "cheaper_unit_passed_over": on_record(
        CHEAP_SPARE, "start_out_of_order warning", '"SPARE" stood idle at 149.00'
    ),
    # 24 hours of 60 MW, in a week of 168 hours at the weekend's mean of 4,820 / 48 MW.
    "large_test_without_notice": Case(
        SHORT_NOTICE, "test_short_notice warning GO-2", "forced_generation 3", "8.5%"
    ),
    # 20 MWh at 90 US$/MWh above the price, and a start of 500.
    "nobody_to_pay": on_record(
        NOBODY + record("code = 'B'") + energy("CITY", 0) + "delete from raw.import_overcosts;",
        "unbalanced error",
        "2,300.00 US$",
    ),
    "start_without_energy": on_record(energy("M-PEAK", 0), "doubtful_start warning", "500.00 US$"),
}

# What the rules allow, by the id of the expectation that comes closest to refusing it.
NEAR_MISSES = [
    ("nobody_responsible", NOBODY + record("code = 'c 12'")),
    ("nobody_responsible", NOBODY + record("code = 'R'")),
    ("part_hour_without_power", record(f"{STARTS_LATE}, mw = 10")),
    ("undelivered_energy_missing", record("code = 'E'")),
    ("undelivered_energy_missing", NOBODY + record("code = 'E2'")),
    ("weights_add_to_zero", SECOND_AGENT + edit("responsibilities", 2, "share = 0")),
    (
        "record_code_unknown",
        record("code = 'X', start_utc = '2025-03-01', end_utc = '2025-03-02'"),
    ),
    ("overcost_code_unknown", edit("import_overcosts", 2, "code = 'n12'")),
    (
        "power_factor_overdue",
        EARLY_NOTICE + edit("power_factor_notices", 2, "corrected_on = '2025-03-08'"),
    ),
    (
        "rate_implausible",
        repeat("spot_prices", 7, "1 as version") + edit("spot_prices", 7, "usd_mwh = 6025"),
    ),
    ("large_test_without_notice", SHORT_NOTICE + edit("forced_generation", 3, "mw = 35")),
    ("cheaper_unit_passed_over", edit("variable_costs", 4, "usd_mwh = 150")),
    ("cheaper_unit_passed_over", CHEAP_SPARE + record("started = false")),
    (
        "cheaper_unit_passed_over",
        CHEAP_SPARE + "insert into raw.unit_events (unit, start_utc, state) "
        "values ('SPARE', '2025-03-01', 'maintenance');",
    ),
    (
        "cheaper_unit_passed_over",
        CHEAP_SPARE + record("code = 'E'") + edit("responsibilities", 2, "unit = 'SPARE'"),
    ),
]
