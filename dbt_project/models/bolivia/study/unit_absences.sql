{% set timezone = var('timezone') %}

with

events as (
    select distinct
        unit,
        state,
        start_utc,
        coalesce(end_utc, cast('infinity' as timestamp)) as end_utc
    from {{ source('raw', 'unit_events') }}
    where state in ('removed', 'maintenance')
),

breaks as (
    select
        *,
        start_utc > max(end_utc) over (
            partition by unit, state order by start_utc, end_utc
            rows between unbounded preceding and 1 preceding
        ) as follows_a_break
    from events
),

-- Events that touch or overlap are one.
runs as (
    select
        *,
        count(*) filter (where follows_a_break) over (partition by unit, state order by start_utc)
            as run
    from breaks
)

-- NO 2 §11. An absence starts and ends with the day on which its event does.
select
    unit,
    state,
    cast(timezone('{{ timezone }}', timezone('UTC', min(start_utc))) as date) as leaves_on,
    cast(timezone('{{ timezone }}', timezone('UTC', max(end_utc))) as date) as returns_on
from runs
group by unit, state, run
having state = 'removed' or max(end_utc) > min(start_utc) + interval 90 day
