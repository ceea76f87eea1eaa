with

prices as (select * from {{ ref('programme_scenario_prices') }}),

periods as (select * from {{ ref('programme_spans') }}),

nodes as (
    select
        period_number,
        node,
        {{ exact_sum('demand_mw') }} / count(*) as demand_mw
    from {{ ref('programme_nodes') }}
    group by period_number, node
),

by_marginal_unit as (
    select
        period_number,
        node,
        marginal_unit,
        count(*) as scenarios,
        {{ exact_sum(nan_if_missing('price_usd_mwh')) }} as total_usd_mwh,
        min(price_usd_mwh) as lowest_usd_mwh,
        max(price_usd_mwh) as highest_usd_mwh
    from prices
    group by period_number, node, marginal_unit
),

overall as (
    select
        period_number,
        node,
        {{ exact_sum('total_usd_mwh') }} / sum(scenarios) as price_usd_mwh,
        min(lowest_usd_mwh) as lowest_usd_mwh,
        max(highest_usd_mwh) as highest_usd_mwh,
        arg_min(marginal_unit, (-scenarios, marginal_unit)) as marginal_unit,
        max(scenarios) / sum(scenarios) as marginal_share
    from by_marginal_unit
    group by period_number, node
)

select
    periods.period_number,
    periods.programme,
    periods.programme_period,
    nodes.node,
    periods.stage,
    periods.period_start,
    periods.start_utc as period_start_utc,
    periods.hours,
    overall.price_usd_mwh,
    overall.lowest_usd_mwh,
    overall.highest_usd_mwh,
    overall.marginal_unit,
    overall.marginal_share,
    nodes.demand_mw * periods.hours as demand_mwh
from nodes
inner join periods on nodes.period_number = periods.period_number
left join overall on nodes.period_number = overall.period_number and nodes.node = overall.node
