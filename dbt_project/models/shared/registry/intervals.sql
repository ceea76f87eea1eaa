{{ config(tags=['study']) }}

with

calendar as (select * from {{ source('raw', 'calendar') }}),

main_meters as (
    select * from {{ source('raw', 'meters') }}
    where backup_of is null
),

settled_days as (
    select days.day
    from (select distinct day from calendar) as days
    semi join main_meters on {{ holds_on('main_meters', 'days.day') }}
    {% if var('may_lack_meters', false) %}
        union
        select day from calendar
        where not exists (select 1 from main_meters)
    {% endif %}
    {% if var('shadow', false) %}
        -- The operator's market goes on while the agent has no meter in service.
        union
        select calendar.day from calendar
        semi join {{ source('raw', 'published_prices') }} as prices
            on calendar.interval_end_utc = prices.interval_end_utc
    {% endif %}
)

select
    calendar.interval_end_utc,
    calendar.interval_start_utc,
    calendar.interval_end,
    calendar.day,
    calendar.month,
    calendar.hours
from calendar
inner join settled_days on calendar.day = settled_days.day
order by calendar.interval_end_utc
