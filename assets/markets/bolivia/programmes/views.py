"""What a programme publishes. A figure with no scenario beside it is the scenarios' mean."""

from liquida.rulebook.model_views import model_views
from liquida.rulebook.views import DerivedView, Field

PROGRAMME_VIEWS = model_views(
    "bolivia",
    "programme_prices",
    "programme_scenario_prices",
    "programme_reference_prices",
    "programme_classes",
    "programme_pay",
    "programme_charges",
    "programme_amounts",
)
HEADLINE = "programme_reference_prices"

_PRICES = {field.name: field for field in PROGRAMME_VIEWS[0].fields}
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
        *(_PRICES[name] for name in ("programme", "programme_period", "node", "period_start")),
        Field("programme_usd_mwh", "DOUBLE", _PRICES["price_usd_mwh"].description),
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
