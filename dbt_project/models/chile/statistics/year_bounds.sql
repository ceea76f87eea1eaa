with

calendar as (
    select
        min(day) as first_day,
        max(day) as last_day,
        min(interval_start_utc) as starts_utc,
        max(interval_end_utc) as ends_utc
    from {{ source('raw', 'calendar') }}
),

-- Under DS 62, a market with no meters counts up to the end of its period.
unmetered as (
    select max(interval_end_utc) as ends_utc from {{ source('raw', 'calendar') }}
    where
        {{ is_ds62() }}
        and {{ is_metered('day') }}
        and not exists (select 1 from {{ source('raw', 'meters') }})
),

readings as (select max(interval_end_utc) as ends_utc from {{ source('raw', 'last_reading') }})

-- DS 62 art. 53: five years, up to the last actual reading or else the start of the year.
select
    calendar.*,
    greatest(
        cast(calendar.first_day - to_years(4) as date),
        cast('{{ var("events_from") or "-infinity" }}' as date)
    ) as history_from,
    coalesce(readings.ends_utc, unmetered.ends_utc, calendar.starts_utc) as history_ends_utc
from calendar
cross join readings
cross join unmetered
