"""The steps of a programme: its dbt layers, its pricing and its gates."""

from liquida.rulebook.definition import Computation, DbtLayer, Gate

STAGING = DbtLayer("programme_days", "Finding what is in service")

PRICING = Computation(
    "pricing",
    "Pricing the scenarios",
    function="liquida.assets.markets.bolivia.programmes.pricing:price_programme",
    reads=(
        "intervals",
        "node_days",
        "line_days",
        "trunk_unit_days",
        "curve_days",
        "programme_cases",
        "programme_units",
        "programme_dispatch",
        "programme_nodes",
        "programme_weather",
        "raw.unit_events",
        "raw.line_outages",
    ),
    writes={
        "case_prices": "Each node's island, price and marginal unit, by period and scenario.",
        "case_classes": "Each running thermal unit's class and costs, by period and scenario.",
        "period_costs": "Each thermal unit's limits and costs, by period.",
    },
)

RESULT_GATE = Gate(
    "results",
    "Checking the prices and the pay",
    suites=("bolivia/programme_results",),
    guards="programme_amounts",
)

PRICING_STEPS = (
    DbtLayer("programme_cases", "Laying out the periods and scenarios"),
    PRICING,
    DbtLayer("programme_pay", "Paying and allocating"),
    RESULT_GATE,
)
