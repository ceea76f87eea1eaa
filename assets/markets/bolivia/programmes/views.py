"""What a programme publishes. A figure with no scenario beside it is the scenarios' mean."""

from dataclasses import replace

from liquida.assets.markets.bolivia.views import NODE_PRICES, UNIT_INTERVALS
from liquida.rulebook import fields
from liquida.rulebook.views import DerivedView, Field, View


def _as_in(view: View, *names: str) -> list[Field]:
    return [field for name in names for field in view.fields if field.name == name]


PROGRAMME = Field("programme", "VARCHAR", "The programme's name.")
PERIOD = Field("programme_period", "VARCHAR", "The programme's weekly block or hour.")
SCENARIO = Field("scenario", "VARCHAR", "The scenario; NULL in a programme that has none.")
START = Field("period_start", "TIMESTAMP", "When the hour or the block's week starts, local time.")
HOURS = Field("hours", "DOUBLE", "The period's length, in hours.")
UNIT = replace(fields.UNIT, description="The generating unit.")
MEAN_PRICE = replace(fields.PRICE, description="The scenarios' mean price at the node, in US$/MWh.")
DEMAND = Field("demand_mwh", "DOUBLE", "The positive withdrawals at the node, in MWh.")
_MONEY = (
    Field("energy_mwh", "DOUBLE", "The energy at the trunk node, in MWh."),
    Field("energy_usd", "DOUBLE", "That energy at the node's price, in US$. Negative is paid."),
    Field("forced_uplift_usd", "DOUBLE", "The uplift of forced operation, in US$."),
    Field("cold_reserve_uplift_usd", "DOUBLE", "The uplift of cold reserve, in US$."),
)

PRICES = View(
    "programme_prices",
    "One row per programme period and node: the price of energy, over all the scenarios.",
    (
        PROGRAMME,
        PERIOD,
        fields.NODE,
        Field("stage", "VARCHAR", "medium or short."),
        START,
        Field("period_start_utc", "TIMESTAMP", "The same start, in UTC."),
        HOURS,
        MEAN_PRICE,
        Field("lowest_usd_mwh", "DOUBLE", "The lowest scenario's price, in US$/MWh."),
        Field("highest_usd_mwh", "DOUBLE", "The highest scenario's price, in US$/MWh."),
        Field("marginal_unit", "VARCHAR", "The unit that set it most often; on a tie, by name."),
        Field("marginal_share", "DOUBLE", "The share of the scenarios in which it did."),
        DEMAND,
    ),
    key_length=3,
)

SCENARIO_PRICES = View(
    "programme_scenario_prices",
    "One row per programme period, scenario and node: the price, and the unit that set it.",
    (
        PROGRAMME,
        PERIOD,
        SCENARIO,
        fields.NODE,
        *_as_in(
            NODE_PRICES, "island", "loss_factor", "price_usd_mwh", "marginal_unit", "price_rule"
        ),
    ),
    key_length=4,
    large=True,
)

REFERENCE_PRICES = View(
    "programme_reference_prices",
    "One row per programme and node: its prices over the whole programme, weighted by demand.",
    (
        PROGRAMME,
        fields.NODE,
        replace(fields.PRICE, description="The reference price, in US$/MWh."),
        Field(
            "weighted_by",
            "VARCHAR",
            "node: its own demand. market: everyone's, as it has none. hours: nobody has any.",
        ),
        DEMAND,
    ),
    key_length=2,
)

CLASSES = View(
    "programme_classes",
    "One row per programme period, scenario and running thermal unit: its class and its uplift.",
    (
        PROGRAMME,
        PERIOD,
        SCENARIO,
        UNIT,
        Field("class", "VARCHAR", "How it is paid: cold_reserve, forced or economic."),
        *_as_in(UNIT_INTERVALS, "island", "is_candidate", "power_mw", "optimal_cost_usd_mwh"),
        Field("variable_cost_usd_mwh", "DOUBLE", "The variable cost at power_mw, in US$/MWh."),
        Field(
            "correction_factor",
            "DOUBLE",
            "As declared, else the variable cost over the optimal cost. NULL in the short term"
            " and for an economic unit.",
        ),
        Field("paid_usd_mwh", "DOUBLE", "What its energy earns, uplift included, in US$/MWh."),
        *_as_in(UNIT_INTERVALS, "price_usd_mwh", "uplift_usd", "uplift_area"),
    ),
    key_length=4,
    large=True,
)

PAY = View(
    "programme_pay",
    "One row per programme period and unit in service: what it would earn, on average.",
    (
        PROGRAMME,
        PERIOD,
        UNIT,
        fields.AGENT,
        fields.NODE,
        *_MONEY,
        *_as_in(
            UNIT_INTERVALS,
            "temperature_c",
            "effective_mw",
            "optimal_mw",
            "minimum_mw",
            "optimal_cost_usd_mwh",
        ),
    ),
    key_length=3,
    large=True,
)

CHARGES = View(
    "programme_charges",
    "One row per programme period and point with demand: what it would pay, on average.",
    (PROGRAMME, PERIOD, fields.POINT, fields.AGENT, fields.NODE, *_MONEY),
    key_length=3,
    large=True,
)

AMOUNTS = View(
    "programme_amounts",
    "One row per programme, month, agent and concept: the expected amount. No money moves.",
    (
        PROGRAMME,
        replace(fields.MONTH, description="The local month in which the periods start."),
        fields.AGENT,
        fields.CONCEPT,
        Field("pool", "VARCHAR", "The group of concepts whose amounts add up to zero."),
        Field("amount_usd", "DOUBLE", "US$, unrounded. Positive is received, negative is paid."),
    ),
    key_length=4,
)

PROGRAMME_VIEWS = (PRICES, SCENARIO_PRICES, REFERENCE_PRICES, CLASSES, PAY, CHARGES, AMOUNTS)
HEADLINE = REFERENCE_PRICES.name

_COMPARISON = """
with quarters as (
    select *, unnest(generate_series(
        period_start_utc + interval 15 minute,
        period_start_utc + to_seconds(hours * 3600),
        interval 15 minute
    )) as interval_end_utc
    from {schema}.programme_prices
    where stage = 'short'
)
select
    q.programme, q.programme_period, q.node, q.period_start,
    q.price_usd_mwh as programme_usd_mwh,
    if(count(s.node) = count(*), avg(s.price_usd_mwh), null) as settled_usd_mwh,
    settled_usd_mwh - q.price_usd_mwh as difference_usd_mwh,
    q.marginal_unit as programme_unit,
    string_agg(distinct s.marginal_unit, ', ' order by s.marginal_unit) as settled_units,
    q.kind, q.period, q.revision
from quarters as q
left join main.node_prices as s on q.interval_end_utc = s.interval_end_utc and q.node = s.node
group by
    q.programme, q.programme_period, q.node, q.period_start, q.price_usd_mwh, q.marginal_unit,
    q.kind, q.period, q.revision
"""

PRICE_COMPARISON = DerivedView(
    "programme_vs_settled",
    "One row per short-term programme period and node: its price beside the settled one.",
    (
        PROGRAMME,
        PERIOD,
        fields.NODE,
        START,
        replace(MEAN_PRICE, name="programme_usd_mwh"),
        Field(
            "settled_usd_mwh",
            "DOUBLE",
            "The mean of the period's settled prices, in US$/MWh; NULL until all are settled.",
        ),
        Field("difference_usd_mwh", "DOUBLE", "The settled price less the programme's."),
        Field("programme_unit", "VARCHAR", "The programme's marginal unit."),
        Field("settled_units", "VARCHAR", "The settled marginal units, by name."),
    ),
    key_length=3,
    query=_COMPARISON,
)

DERIVED_VIEWS = (PRICE_COMPARISON,)
