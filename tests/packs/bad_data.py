"""Bad data for the suites of shadow markets. It spoils the two that markets.py has by hand."""

from tests.expectations.cases import Case
from tests.expectations.market import edit, repeat

PRICES = "published_prices"

BOLIVIA = {
    "published_price_missing": Case(
        edit(PRICES, 3, "usd_mwh = null"),
        "missing_declaration error N",
        PRICES,
        "no price in 1 interval (ending 2025-01-30 00:30)",
    ),
    "published_rates_differ": Case(
        repeat(PRICES, 2, "2 as forced_uplift_usd_mwh"), "conflict error N", PRICES, "1 interval"
    ),
    "published_price_too_high": Case(
        edit(PRICES, 3, "usd_mwh = 30000"), "implausible error N", PRICES, "30,000.00"
    ),
    "approved_over_own_peak": Case(
        """insert into approved_point_days (month, point, is_in_service, approved_mw, file)
        values ('2025-01', 'm-mill', true, 4000, 'approved_peak_demand.csv');""",
        "implausible warning m-mill",
        "approved_peak_demand",
        "withdraws 4.04 MW at most",
    ),
    "given_energy_stray": Case(
        repeat("given_energy", 2, "'m-mil' as point"),
        "unknown_reference error m-mil",
        "given_energy 9000",
        "no meter or network",
    ),
    "given_energy_gap": Case(
        "delete from raw.given_energy where row_number = 2;",
        "missing_reading error m-mill",
        "given_energy",
        "ending 2025-01-30 00:15",
    ),
    "losses_left_out": Case(
        "delete from raw.given_energy;", "left_out warning m-mill", None, "settled as metered"
    ),
    "remainder_left_out": Case(
        """update network_days set owner = 'MILL', owner_role = 'large_consumer';
        insert into referred_energy
        select * replace ('spur' as point, true as is_remainder, 0 as referred_mwh)
        from referred_energy where point = 'm-mill';""",
        "left_out warning spur",
        None,
        "its remainder in 2025-01",
    ),
    "bolivian_line_left_out": Case(
        edit(PRICES, 3, "transition_uplift_usd_mwh = null"),
        "left_out warning",
        None,
        "published_prices: transition_uplift.",
    ),
    "marginal_unit_guessed": Case(
        edit(PRICES, 3, "marginal_unit = null"), "left_out warning", PRICES, "in 1 interval"
    ),
    "shadow_without_agent": Case(
        "delete from line_items;", "missing_declaration error", None, "whose bill"
    ),
    "charge_between_others": Case(
        "insert into raw.other_charges"
        " values ('2025-01', 'GRID', 'MARKET', 5, 'Fine', null, 'other_charges.csv', 2);",
        "unused_value warning GRID",
        "other_charges 2",
        "two other agents",
    ),
    "line_off_the_operators": Case(
        """insert into raw.operator_lines
        select month, agent, concept, amount_usd + if(concept = 'energy_injection', 0.02, 0.01),
            'operator_lines.csv', 2
        from statement_lines where agent = 'MILL';""",
        "differs_from_operator warning MILL",
        "operator_lines 2",
        "50,400.00 US$ here, and to 50,400.02",
    ),
}

PANAMA = {
    "published_hour_missing": Case(
        f"delete from raw.{PRICES} where row_number = 3;",
        "missing_declaration error",
        PRICES,
        "1 hour (ending 2025-01-30 02:00)",
    ),
    "published_hours_differ": Case(
        repeat(PRICES, 2, "'OTHER' as node, 99 as usd_mwh"), "conflict error", PRICES, "1 hour"
    ),
    "published_value_doubtful": Case(
        edit(PRICES, 3, "usd_mwh = 100000"), "implausible warning", PRICES, "from 100 to 100,000"
    ),
    "forced_unit_without_cost": Case(
        "delete from raw.variable_costs;",
        "missing_declaration error MOTOR",
        "forced_generation 2",
        "no cost in 2 hours",
    ),
    "panamanian_line_left_out": Case(
        edit(PRICES, 3, "forced_b_usd_mwh = null"), "left_out warning", None, ": forced_b."
    ),
}

CASES = BOLIVIA | PANAMA
