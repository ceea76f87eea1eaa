with

charges as (select * from {{ ref('capacity_charges') }}),

rates as (
    {{ in_force(source('raw', 'tolls'), 'transmitter', calendar=source('raw', 'calendar')) }}
),

days as (
    select
        month,
        day,
        day(last_day(day)) as month_days
    from {{ source('raw', 'calendar') }}
    group by month, day
),

transmitters as (
    select distinct
        month,
        transmitter
    from rates
    where consumer_usd_kw_month is distinct from 0
),

-- A transmitter charges nothing on a day on which it has no toll in force.
point_days as (
    select
        charges.month,
        charges.point,
        charges.agent,
        transmitters.transmitter,
        charges.demand_mw,
        days.month_days,
        if(rates.day is null, 0, rates.consumer_usd_kw_month) as usd_kw_month
    from charges
    inner join days on days.day between charges.first_day and charges.last_day
    inner join transmitters on charges.month = transmitters.month
    left join rates on days.day = rates.day and transmitters.transmitter = rates.transmitter
)

-- NO 10 §5.1, NO 2 §10: each day has its own demand and its own toll.
select
    month,
    point,
    agent,
    transmitter,
    {{ exact_sum(nan_if_missing('demand_mw')) }} / month_days as demand_mw,
    {{ mean_rate('usd_kw_month') }} as consumer_usd_kw_month,
    0 - {{ exact_sum(capacity_usd('demand_mw', 'usd_kw_month')) }}
    / month_days as amount_usd
from point_days
group by month, month_days, point, agent, transmitter
