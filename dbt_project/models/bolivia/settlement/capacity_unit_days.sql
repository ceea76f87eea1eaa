with

-- A month has either a study's states or the approved figures.
firm_capacity as (
    select
        state_start,
        state_end,
        unit,
        agent,
        node,
        firm_mw,
        reserve_mw
    from {{ computed('firm_capacity', by='final_study') }}
    union distinct
    select
        state_start,
        state_end,
        unit,
        agent,
        node,
        firm_mw,
        {{ 'least(reserve_mw, firm_mw)' if var('shadow', false) else 0 }} as reserve_mw
    from {{ ref('approved_unit_days') }}
    where is_in_service
),

events as (select * from {{ source('raw', 'unit_events') }}),

units as (
    {{ in_force(source('raw', 'units'), 'unit', calendar=source('raw', 'calendar')) }}
),

-- Capacity is paid for every day of the calendar, whether or not its energy is settled.
days as (
    select
        month,
        day,
        min(interval_start_utc) as start_utc,
        max(interval_end_utc) as end_utc,
        day(last_day(day)) as month_days,
        sum(sum(hours)) over (partition by month) as month_hours
    from {{ source('raw', 'calendar') }}
    group by month, day
),

unit_days as (
    select
        days.*,
        firm_capacity.state_start,
        firm_capacity.unit,
        firm_capacity.agent,
        firm_capacity.node,
        firm_capacity.firm_mw,
        firm_capacity.reserve_mw,
        units.capacity_mw,
        units.cold_reserve_mw as declared_cold_reserve_mw,
        -- NO 3 §3: a unit with firm capacity is no cold reserve.
        if(firm_capacity.firm_mw > 0, 0, units.cold_reserve_mw) as cold_reserve_mw,
        units.forced_outage_rate
    from firm_capacity
    inner join days on days.day between firm_capacity.state_start and firm_capacity.state_end
    left join units on days.day = units.day and firm_capacity.unit = units.unit
),

daily_events as (
    select
        unit_days.day,
        unit_days.unit,
        greatest(events.start_utc, unit_days.start_utc) as start_utc,
        least(coalesce(events.end_utc, unit_days.end_utc), unit_days.end_utc) as end_utc,
        events.state = 'maintenance' as is_maintenance,
        case
            when events.state = 'forced_outage' then 1
            when events.state != 'derated' or events.cause = 'transmission_limit' then 0
            when events.mw >= unit_days.capacity_mw then 0
            else {{ nan_if_missing('1 - events.mw / unit_days.capacity_mw') }}
        end as forced_share,
        if(events.state = 'called', {{ nan_if_missing('events.mw') }}, 0) as called_mw,
        unit_days.cold_reserve_mw
    from unit_days
    inner join events
        on
            unit_days.unit = events.unit
            and unit_days.end_utc > events.start_utc
            and unit_days.start_utc < coalesce(events.end_utc, unit_days.end_utc)
    where events.state in ('forced_outage', 'maintenance', 'derated', 'called')
),

edges as (
    select distinct
        day,
        unit,
        unnest([start_utc, end_utc]) as edge_utc
    from daily_events
),

-- Time is cut wherever an event starts or ends, so nothing changes between two edges.
stretches as (
    select
        day,
        unit,
        edge_utc as start_utc,
        epoch(lead(edge_utc) over (partition by day, unit order by edge_utc) - edge_utc)
        / 3600 as hours
    from edges
),

-- Events that overlap count once: maintenance first, else the deepest loss; and the largest call.
conditions as (
    select
        stretches.day,
        stretches.unit,
        stretches.hours,
        daily_events.cold_reserve_mw,
        bool_or(daily_events.is_maintenance) as is_maintenance,
        max(daily_events.forced_share) as forced_share,
        max(daily_events.called_mw) as called_mw
    from stretches
    inner join daily_events
        on
            stretches.day = daily_events.day
            and stretches.unit = daily_events.unit
            and stretches.start_utc >= daily_events.start_utc
            and stretches.start_utc < daily_events.end_utc
    group by
        stretches.day,
        stretches.unit,
        stretches.start_utc,
        stretches.hours,
        daily_events.cold_reserve_mw
),

logged as (
    select
        day,
        unit,
        {{ exact_sum('if(is_maintenance, 0, forced_share * hours)') }} as forced_hours,
        {{ exact_sum('if(is_maintenance, hours, 0)') }} as maintenance_hours,
        {{ exact_sum('called_mw * hours') }} as called_mwh,
        {{ exact_sum('least(called_mw, cold_reserve_mw) * hours') }} as called_cold_mwh
    from conditions
    group by day, unit
)

select
    unit_days.month,
    unit_days.day,
    unit_days.month_days,
    unit_days.month_hours,
    unit_days.state_start,
    unit_days.unit,
    unit_days.agent,
    unit_days.node,
    unit_days.firm_mw,
    unit_days.reserve_mw,
    unit_days.declared_cold_reserve_mw,
    unit_days.cold_reserve_mw,
    unit_days.forced_outage_rate,
    coalesce(logged.forced_hours, 0) as forced_hours,
    coalesce(logged.maintenance_hours, 0) as maintenance_hours,
    coalesce(logged.called_mwh, 0) as called_mwh,
    coalesce(logged.called_cold_mwh, 0) as called_cold_mwh
from unit_days
left join logged on unit_days.day = logged.day and unit_days.unit = logged.unit
