{{ config(tags=['settlement']) }}

with

charges as (select * from {{ ref('capacity_charges') }}),

rates as (
    {{ in_force(source('raw', 'tolls'), 'transmitter', calendar=source('raw', 'calendar')) }}
),

demands as (
    select
        month,
        point,
        agent,
        {{ exact_sum(nan_if_missing('month_share * demand_mw')) }} as demand_mw
    from charges
    group by month, point, agent
)

-- NO 10 §5.1, at the tolls of the month's first day.
select
    demands.month,
    demands.point,
    demands.agent,
    rates.transmitter,
    demands.demand_mw,
    rates.consumer_usd_kw_month,
    0 - {{ capacity_usd('demands.demand_mw', 'rates.consumer_usd_kw_month') }} as amount_usd
from demands
inner join rates on demands.month = rates.month
where day(rates.day) = 1 and rates.consumer_usd_kw_month is distinct from 0
