with

intervals as (
    select
        *,
        hour(interval_end - to_minutes(1)) as hour
    from {{ ref('intervals') }}
),

meters as (select * from {{ ref('meter_days') }}),

-- An estimate is no evidence about the meter.
own_hours as (
    select
        meter,
        day,
        hour(interval_end - to_minutes(1)) as hour,
        avg(energy_mwh) * 60 / {{ interval_minutes() }} as mw,
        count(reading_mwh) > 0 as is_read
    from {{ ref('meter_energy') }}
    group by meter, day, hour
    union all by name
    select
        *,
        true as is_read
    from {{ source('raw', 'earlier_readings') }}
),

-- SCADA speaks for a meter only if the unit has no other.
sole_meters as (
    select
        day,
        unit,
        min(meter) as meter
    from meters
    where kind = 'injection' and backup_of is null
    group by day, unit
    having count(*) = 1
),

witness_hours as (
    select
        sole_meters.meter,
        intervals.day,
        intervals.hour,
        'SCADA' as witness,
        avg(scada.power_mw) as mw
    from {{ ref('scada_intervals') }} as scada
    inner join intervals on scada.interval_end_utc = intervals.interval_end_utc
    inner join sole_meters on intervals.day = sole_meters.day and scada.unit = sole_meters.unit
    group by sole_meters.meter, intervals.day, intervals.hour
    union all
    select
        meters.backup_of as meter,
        intervals.day,
        intervals.hour,
        'backup' as witness,
        avg(readings.mwh / intervals.hours) as mw
    from {{ ref('interval_readings') }} as readings
    inner join intervals on readings.interval_end_utc = intervals.interval_end_utc
    inner join meters on intervals.day = meters.day and readings.meter = meters.meter
    where meters.backup_of is not null
    group by meters.backup_of, intervals.day, intervals.hour
),

own_days as (
    select
        meter,
        day,
        list_select(list(round(mw, 6)), list_grade_up(list(hour))) as shape_mw,
        count(*) filter (where is_read) >= 18 as is_read
    from own_hours
    group by meter, day
    having count(mw) = 24
),

witness_days as (
    select
        meter,
        day,
        witness,
        list_select(list(round(mw, 6)), list_grade_up(list(hour))) as witness_mw
    from witness_hours
    group by meter, day, witness
    having count(mw) = 24
    qualify witness = max(witness) over (partition by meter, day)
),

months as (
    select
        month,
        min(day) as first_day,
        max(day) as last_day
    from intervals
    where {{ is_metered('day') }}
    group by month
)

select
    months.month,
    own_days.meter,
    own_days.day,
    own_days.day < months.first_day as is_earlier,
    own_days.is_read,
    own_days.shape_mw,
    witness_days.witness,
    witness_days.witness_mw
from own_days
inner join months on own_days.day between months.first_day - 56 and months.last_day
left join witness_days on own_days.meter = witness_days.meter and own_days.day = witness_days.day
