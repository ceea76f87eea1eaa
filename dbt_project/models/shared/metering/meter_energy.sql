with

intervals as (
    select * from {{ ref('intervals') }}
    where {{ is_metered('day') }}
),

meters as (select * from {{ ref('meter_days') }}),

readings as (select * from {{ ref('interval_readings') }}),

estimates as (select * from {{ ref('estimates') }})

select
    intervals.month,
    intervals.day,
    intervals.interval_end,
    intervals.interval_end_utc,
    meters.meter,
    meters.kind,
    meters.agent,
    meters.node,
    meters.unit,
    readings.mwh as reading_mwh,
    coalesce(readings.mwh, estimates.mwh) as energy_mwh,
    case
        when readings.is_spread then 'spread'
        when readings.mwh is not null then 'metered'
        else estimates.quality
    end as quality,
    estimates.estimate_source,
    coalesce(readings.file, estimates.file) as file,
    coalesce(readings.row_number, estimates.row_number) as row_number
from meters
inner join intervals on meters.day = intervals.day
left join readings
    on meters.meter = readings.meter and intervals.interval_end_utc = readings.interval_end_utc
left join estimates
    on meters.meter = estimates.meter and intervals.interval_end_utc = estimates.interval_end_utc
where meters.backup_of is null
