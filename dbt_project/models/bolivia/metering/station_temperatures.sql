with

temperatures as (
    {{ highest_version(
        source('raw', 'temperatures'), ['station', 'timestamp_utc'], 'temperature_c'
    ) }}
),

intervals as (select * from {{ ref('intervals') }}),

-- NO 3 §5: a reading on the hour serves until the next. A station's first also serves before it.
on_the_hour as (
    select
        *,
        case
            when timestamp_utc = min(timestamp_utc) over (partition by station)
                then cast('0001-01-01' as timestamp)
            else timestamp_utc
        end as serves_from
    from temperatures
    where
        station is not null
        and temperature_c is not null
        and timestamp_utc = date_trunc('hour', timestamp_utc)
),

stations as (select distinct station from on_the_hour),

wanted as (
    select
        intervals.interval_end_utc,
        stations.station
    from intervals
    cross join stations
)

select
    wanted.interval_end_utc,
    wanted.station,
    on_the_hour.temperature_c,
    abs(date_diff('minute', on_the_hour.timestamp_utc, wanted.interval_end_utc)) / 60 as age_hours,
    on_the_hour.file,
    on_the_hour.row_number
from wanted
asof join on_the_hour
    on wanted.station = on_the_hour.station and wanted.interval_end_utc >= on_the_hour.serves_from
