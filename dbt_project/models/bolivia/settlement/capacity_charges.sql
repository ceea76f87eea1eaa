with

-- A month has either a study's states or the approved figures.
demands as (
    select
        state_start,
        state_end,
        point,
        agent,
        node,
        demand_mw
    from {{ computed('state_demands', by='final_study') }}
    union distinct
    select
        state_start,
        state_end,
        point,
        agent,
        node,
        demand_mw
    from {{ ref('approved_point_days') }}
    where is_in_service
),

prices as (select * from {{ ref('capacity_prices') }}),

pay as (select * from {{ ref('capacity_pay') }}),

days as (
    select
        month,
        day,
        day(last_day(day)) as month_days
    from {{ source('raw', 'calendar') }}
    group by month, day
),

states as (
    select
        days.month,
        demands.point,
        demands.agent,
        demands.node,
        demands.demand_mw,
        min(days.day) as first_day,
        max(days.day) as last_day,
        count(*) / days.month_days as month_share,
        {{ mean_rate('prices.capacity_usd_kw_month') }} as capacity_usd_kw_month
    from demands
    inner join days on days.day between demands.state_start and demands.state_end
    left join prices on days.day = prices.day and demands.node = prices.node
    group by
        days.month,
        days.month_days,
        demands.state_start,
        demands.point,
        demands.agent,
        demands.node,
        demands.demand_mw
),

weighted as (
    select
        *,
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
    where {{ is_whole_market() }}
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
    shared_out.capacity_usd_kw_month,
    shared_out.demand_mw,
    shared_out.demand_share,
    0 - shared_out.month_share
    * {{ capacity_usd('shared_out.demand_mw', 'shared_out.capacity_usd_kw_month') }} as demand_usd,
    0 - shared_out.demand_share * coalesce(pooled.reserve_usd, 0) as reserve_usd,
    if(
        '{{ var("kind") }}' = 'definitive',
        shared_out.demand_share * coalesce(pooled.fund_usd, 0),
        0
    ) as fund_usd
from shared_out
left join pooled on shared_out.month = pooled.month
