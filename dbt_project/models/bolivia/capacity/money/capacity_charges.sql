{{ config(tags=['settlement']) }}

with

demands as (select * from {{ source('computed', 'state_demands') }}),

prices as (select * from {{ ref('capacity_prices') }}),

pay as (select * from {{ ref('capacity_pay') }}),

months as (
    select
        month,
        min(day) as first_day,
        max(day) as last_day
    from {{ source('raw', 'calendar') }}
    group by month
),

states as (
    select
        months.month,
        demands.point,
        greatest(cast(demands.state_start as date), months.first_day) as first_day,
        least(cast(demands.state_end as date), months.last_day) as last_day,
        demands.agent,
        demands.node,
        demands.demand_mw,
        months.last_day - months.first_day + 1 as month_days
    from demands
    inner join months
        on demands.state_start <= months.last_day and demands.state_end >= months.first_day
),

weighted as (
    select
        *,
        (last_day - first_day + 1) / month_days as month_share,
        month_share * greatest(demand_mw, 0) as weight
    from states
),

-- A point that feeds the grid at the peak bears no part of the reserve.
shared_out as (
    select
        *,
        if(weight = 0, 0, weight / {{ exact_sum('weight', 'over (partition by month)') }})
            as demand_share
    from weighted
),

pooled as (
    select
        month,
        {{ exact_sum('reserve_usd + cold_reserve_usd') }} as reserve_usd,
        -{{ exact_sum('discount_usd + called_usd') }} as fund_usd
    from pay
    group by month
)

-- NO 10 §4.3; NO 2 §16
select
    shared_out.month,
    shared_out.point,
    shared_out.first_day,
    shared_out.last_day,
    shared_out.agent,
    shared_out.node,
    shared_out.month_share,
    prices.capacity_usd_kw_month,
    shared_out.demand_mw,
    shared_out.demand_share,
    0 - shared_out.month_share
    * {{ capacity_usd('shared_out.demand_mw', 'prices.capacity_usd_kw_month') }} as demand_usd,
    0 - shared_out.demand_share * coalesce(pooled.reserve_usd, 0) as reserve_usd,
    if(
        '{{ var("kind", "preliminary") }}' = 'definitive',
        shared_out.demand_share * coalesce(pooled.fund_usd, 0),
        0
    ) as fund_usd
from shared_out
left join prices
    on
        shared_out.month = prices.month
        and shared_out.node = prices.node
        and shared_out.first_day >= prices.priced_from
left join pooled on shared_out.month = pooled.month
