with

bounds as (select * from {{ ref('year_bounds') }}),

registered as (
    select units.* from {{ source('raw', 'units') }} as units
    semi join {{ ref('fleet') }} as fleet on units.unit = fleet.unit
),

histories as (
    select
        registered.unit,
        {{ start_of_day('min(greatest(registered.valid_from, bounds.history_from))') }}
            as starts_utc,
        min(bounds.history_ends_utc) as ends_utc
    from registered
    cross join bounds
    where registered.valid_to is null or registered.valid_to >= bounds.history_from
    group by registered.unit
),

services as (
    select
        registered.unit,
        registered.capacity_mw,
        {{ start_of_day('greatest(registered.valid_from, bounds.first_day)') }} as starts_utc,
        {{ start_of_day('least(registered.valid_to, bounds.last_day) + 1') }} as ends_utc
    from registered
    cross join bounds
    where
        greatest(registered.valid_from, bounds.first_day)
        <= least(registered.valid_to, bounds.last_day)
),

events as (
    select
        events.unit,
        events.state,
        events.called,
        events.mw,
        events.start_utc as starts_utc,
        least(events.end_utc, bounds.ends_utc) as ends_utc
    from {{ source('raw', 'unit_events') }} as events
    cross join bounds
    semi join registered on events.unit = registered.unit
    where events.start_utc < least(events.end_utc, bounds.ends_utc)
),

absences as (
    select * from ({{ long_failures('events', 'bounds') }})
    union all
    select
        stated.unit,
        stated.start_utc as starts_utc,
        least(stated.end_utc, bounds.ends_utc) as ends_utc
    from {{ source('raw', 'unit_absences') }} as stated
    cross join bounds
    where {{ is_ds62() }}
),

spans as (
    select * from events
    union all by name
    select
        *,
        'absent' as state
    from absences
    where starts_utc < ends_utc
    union all by name
    select
        *,
        'history' as state
    from histories
    where starts_utc < ends_utc
    union all by name
    select
        *,
        'service' as state
    from services
),

-- A sweep: a span adds one at its start and takes it off at its end, so overlaps count once.
edges as (
    select
        unit,
        state,
        called,
        unnest([starts_utc, ends_utc]) as at_utc,
        unnest([1, -1]) as step
    from spans
),

spells as (
    select
        unit,
        at_utc as starts_utc,
        lead(at_utc) over so_far as ends_utc,
        sum(sum(if(state = 'history', step, 0))) over so_far > 0 as is_history,
        sum(sum(if(state = 'absent', step, 0))) over so_far > 0 as is_absent,
        sum(sum(if(state = 'removed', step, 0))) over so_far > 0 and {{ is_ds62() }} as is_removed,
        sum(sum(if(state = 'forced_outage', step, 0))) over so_far > 0 or is_removed as is_failed,
        sum(sum(if(state = 'cold_reserve', step, 0))) over so_far > 0 as is_idle,
        sum(sum(if(state = 'forced_outage' and called, step, 0))) over so_far > 0 as is_called,
        sum(sum(if(state = 'maintenance', step, 0))) over so_far > 0 as is_maintained,
        sum(sum(if(state = 'strategic_reserve', step, 0))) over so_far > 0 as is_reserve
    from edges
    group by unit, at_utc
    window so_far as (partition by unit order by at_utc)
),

in_service as (
    select
        spells.unit,
        spells.starts_utc,
        min(services.capacity_mw) as capacity_mw
    from spells
    inner join services
        on
            spells.unit = services.unit
            and spells.starts_utc >= services.starts_utc
            and spells.starts_utc < services.ends_utc
    group by spells.unit, spells.starts_utc
),

deratings as (
    select
        in_service.unit,
        in_service.starts_utc,
        min(events.mw) as derated_mw
    from in_service
    inner join events
        on
            in_service.unit = events.unit
            and in_service.starts_utc >= events.starts_utc
            and in_service.starts_utc < events.ends_utc
    where events.state = 'derated'
    group by in_service.unit, in_service.starts_utc
)

select
    spells.*,
    date_diff('second', spells.starts_utc, spells.ends_utc) / 3600 as hours,
    in_service.unit is not null as is_in_service,
    in_service.capacity_mw,
    deratings.derated_mw
from spells
left join in_service on spells.unit = in_service.unit and spells.starts_utc = in_service.starts_utc
left join deratings on spells.unit = deratings.unit and spells.starts_utc = deratings.starts_utc
where spells.ends_utc is not null and (spells.is_history or in_service.unit is not null)
