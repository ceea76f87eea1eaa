with

points as (select * from {{ ref('programme_points') }}),

cases as (select * from {{ ref('programme_cases') }}),

prices as not materialized (select * from {{ ref('programme_scenario_prices') }}),

areas as (select * from {{ ref('programme_nodes') }}),

pools as (select * from {{ ref('programme_uplift_pools') }}),

nodes as not materialized (
    select
        prices.case_number,
        prices.load_number,
        prices.node,
        prices.island,
        areas.area
    from prices
    inner join areas on prices.load_number = areas.load_number and prices.node = areas.node
),

-- The scenarios of one load have the same demand, so their rates add up before they meet it.
rates as (
    {{ uplift_rates('pools', 'nodes', 'case_number', per='load_number') }}
),

energy_rates as (
    select
        load_number,
        node,
        {{ exact_sum(nan_if_missing('price_usd_mwh')) }} as rate_usd_mwh
    from prices
    group by load_number, node
),

hourly as (
    select
        points.*,
        {{ nan_if_missing('points.mw * energy_rates.rate_usd_mwh') }} as energy_usd,
        greatest(points.mw, 0) * coalesce(forced.rate_usd_mwh, 0) as forced_usd,
        greatest(points.mw, 0) * coalesce(reserve.rate_usd_mwh, 0) as reserve_usd
    from points
    left join energy_rates
        on points.load_number = energy_rates.load_number and points.node = energy_rates.node
    left join rates as forced
        on
            points.load_number = forced.load_number
            and points.node = forced.node
            and forced.concept = 'forced_uplift'
    left join rates as reserve
        on
            points.load_number = reserve.load_number
            and points.node = reserve.node
            and reserve.concept = 'cold_reserve_uplift'
),

added as (
    select
        cases.period_number,
        hourly.point,
        hourly.agent,
        hourly.node,
        {{ exact_sum('hourly.mw') }} as mw,
        {{ exact_sum('-hourly.energy_usd') }} as energy_usd,
        {{ exact_sum('-hourly.forced_usd') }} as forced_usd,
        {{ exact_sum('-hourly.reserve_usd') }} as reserve_usd
    from hourly
    inner join cases on hourly.load_number = cases.load_number
    where cases.is_first_of_load
    group by cases.period_number, hourly.point, hourly.agent, hourly.node
)

select
    cases.period_number,
    cases.programme,
    cases.programme_period,
    cases.month,
    added.point,
    added.agent,
    added.node,
    added.mw * cases.hours / cases.load_count as energy_mwh,
    added.energy_usd * cases.hours / cases.scenario_count as energy_usd,
    added.forced_usd * cases.hours / cases.scenario_count as forced_uplift_usd,
    added.reserve_usd * cases.hours / cases.scenario_count as cold_reserve_uplift_usd
from added
inner join cases on added.period_number = cases.period_number
where cases.scenario_number = 0
