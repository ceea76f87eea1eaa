with days as (
    select
        month,
        day,
        min(interval_start_utc) as start_utc,
        max(interval_end_utc) as end_utc
    from raw.calendar
    group by month, day
),

paid_as_reserve as (
    select
        days.day,
        units.unit
    from raw.units as units
    inner join days
        on
            days.day >= coalesce(units.valid_from, days.day)
            and days.day <= coalesce(units.valid_to, days.day)
    where units.cold_reserve_mw > 0
    union
    select
        days.day,
        events.unit
    from raw.unit_events as events
    inner join days
        on events.start_utc < days.end_utc and coalesce(events.end_utc, 'infinity') > days.start_utc
    where events.state = 'called'
),

firm_days as (
    select
        days.month,
        days.day,
        firm.unit,
        firm.node,
        firm.firm_mw
    from computed.firm_capacity as firm
    inner join days on days.day between firm.state_start and firm.state_end
    union all
    select
        month,
        day,
        unit,
        node,
        firm_mw
    from approved_unit_days
    where is_in_service
),

in_need as (
    select
        firm.month,
        firm.day,
        firm.node
    from firm_days as firm
    left join paid_as_reserve on firm.day = paid_as_reserve.day and firm.unit = paid_as_reserve.unit
    where firm.firm_mw != 0 or paid_as_reserve.unit is not null
    union
    select
        days.month,
        days.day,
        demands.node
    from computed.state_demands as demands
    inner join days on days.day between demands.state_start and demands.state_end
    where demands.demand_mw != 0
    union
    select
        month,
        day,
        node
    from approved_point_days
    where is_in_service and demand_mw != 0
)

select
    in_need.node as subject,
    in_need.month,
    count(*) filter (where prices.day is null) as days_without_tariff,
    min(in_need.day) filter (where prices.day is null) as first_at,
    max(in_need.day) filter (where prices.day is null) as last_at
from in_need
left join capacity_prices as prices
    on
        in_need.day = prices.day
        and in_need.node = prices.node
        and isfinite(prices.capacity_usd_kw_month)
group by in_need.node, in_need.month
