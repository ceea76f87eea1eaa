with

days as (select * from {{ ref('billed_days') }}),

meter_days as (select * from {{ ref('withdrawal_days') }}),

prices as (select * from {{ ref('capacity_prices') }}),

injections as (
    select
        days.month,
        days.day,
        days.days_in_month,
        'capacity_injection' as concept,
        units.unit as subject,
        units.agent,
        units.node,
        units.area,
        cast(null as varchar) as client,
        sufficiency.sufficiency_mw as mw,
        units.file,
        units.row_number
    from {{ ref('credited_days') }} as units
    inner join days on units.day = days.day
    inner join {{ ref('sufficiency') }} as sufficiency on units.unit = sufficiency.unit
),

first_days as (
    select
        area,
        meter,
        min(day) as day
    from meter_days
    group by area, meter
),

-- Draft V.2: a withdrawal is the year's. While its meter is out of service, the nearest row holds.
point_days as (
    select
        days.*,
        points.area,
        points.point,
        points.mw,
        greatest(days.day, first_days.day) as registered_on
    from {{ ref('peak_demand') }} as points
    inner join first_days on points.area = first_days.area and points.point = first_days.meter
    cross join days
),

withdrawals as (
    select
        point_days.month,
        point_days.day,
        point_days.days_in_month,
        'capacity_withdrawal' as concept,
        point_days.point as subject,
        meter_days.supplier as agent,
        meter_days.node,
        point_days.area,
        meter_days.agent as client,
        point_days.mw,
        meter_days.file,
        meter_days.row_number
    from point_days
    asof join meter_days
        on
            point_days.area = meter_days.area
            and point_days.point = meter_days.meter
            and point_days.registered_on >= meter_days.day
),

daily as (
    select * from injections  -- noqa: AM07
    union all
    select * from withdrawals
),

quantities as (
    select
        month,
        concept,
        subject,
        agent,
        node,
        area,
        client,
        mw,
        cast(count(*) as integer) as days,
        count(*) / days_in_month as month_share,
        arg_max(file, day) as file,
        arg_max(row_number, day) as row_number
    from daily
    group by month, concept, subject, agent, node, area, client, mw, days_in_month
),

-- Draft VI
valued as (
    select
        quantities.*,
        prices.price_usd_kw_month,
        if(quantities.concept = 'capacity_injection', 1, -1) * quantities.month_share
        * {{ capacity_usd('quantities.mw', 'prices.price_usd_kw_month') }} as amount_usd
    from quantities
    left join prices
        on
            quantities.month = prices.month
            and quantities.node = prices.node
            and quantities.area = prices.area
)

select * from valued
union all by name
select
    month,
    'capacity_residual' as concept,
    area as subject,
    'MARKET' as agent,
    area,
    -{{ exact_sum('amount_usd') }} as amount_usd
from valued
group by month, area
