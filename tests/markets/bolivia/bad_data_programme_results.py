"""A case for each expectation on a programme's results, by its id. They spoil `week`."""

from tests.expectations.cases import Case

CASES = {
    "programme_period_left_out": Case(
        "delete from programme_prices where programme_period = 'rest'",
        "unbalanced error ",
        "programmes/week/programme_periods 3",
        '1 period, from "rest" on',
    ),
    "programme_price_missing": Case(
        "update programme_prices set price_usd_mwh = 'nan' where node = 'B'",
        "unbalanced error B",
        None,
        '2 periods, first in "peak"',
    ),
    "programme_flow_not_settled": Case(
        "update computed.case_prices set converged = false where case_number > 3",
        "no_convergence error A",
        None,
        '2 times, first in the period "rest"',
    ),
    "programme_running_without_cost": Case(
        "update computed.period_costs set optimal_cost_usd_mwh = null where unit = 'OLD'",
        "unbalanced error OLD",
        None,
        "runs with no cost in 1 period",
    ),
    "programme_negative_cost": Case(
        "update computed.period_costs set optimal_cost_usd_mwh = -2 where unit = 'BASE'",
        "implausible error BASE",
        None,
        "20 °C, gives a cost of -2.00",
    ),
    "programme_not_payable": Case(
        "delete from agent_days where agent = 'MINE'",
        "unbalanced error PIT",
        None,
        'in 1 period, first in "peak"',
    ),
    "programme_pool_not_zero": Case(
        "delete from programme_amounts where agent = 'MINE' and pool = 'forced_uplift'",
        "unbalanced error forced_uplift",
        None,
        "1,125.0000 US$",
    ),
    "programme_negative_tariff_income": Case(
        "update programme_amounts set amount_usd = amount_usd + if(agent = 'GRID', -5, 5) "
        "where pool = 'energy' and agent in ('GRID', 'MINE')",
        "negative_tariff_income warning ",
        None,
        "-5.00 US$",
    ),
}
