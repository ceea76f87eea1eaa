with

calendar as (select * from {{ source('raw', 'calendar') }}),

intervals as (
    select * from {{ ref('intervals') }}
    where {{ is_metered('day') }}
),

meters as (select * from {{ ref('meter_days') }}),

readings as not materialized (select * from {{ ref('interval_readings') }}),

scada as not materialized (select * from {{ ref('scada_intervals') }}),

expected as not materialized (
    select
        intervals.*,
        meters.meter,
        case when meters.kind = 'injection' then meters.unit end as unit
    from meters
    inner join intervals on meters.day = intervals.day
    where meters.backup_of is null
),

gaps as (
    select expected.*
    from expected
    anti join readings
        on expected.meter = readings.meter and expected.interval_end_utc = readings.interval_end_utc
),

-- From here on, only the meters that have gaps are looked at.
out_of_service as (
    select
        with_gaps.meter,
        calendar.interval_end_utc
    from (select distinct meter from gaps) as with_gaps
    cross join calendar
    anti join meters on with_gaps.meter = meters.meter and calendar.day = meters.day
),

-- What a meter read while out of service is not settled, so no estimate may rest on it.
own_readings as (
    select readings.*
    from readings
    semi join gaps on readings.meter = gaps.meter
    anti join out_of_service
        on
            readings.meter = out_of_service.meter
            and readings.interval_end_utc = out_of_service.interval_end_utc
),

from_backup as (
    select
        gaps.meter,
        gaps.interval_end_utc,
        readings.mwh,
        'backup' as quality,
        'meter ' || meters.meter as estimate_source,
        readings.file,
        readings.row_number
    from gaps
    inner join meters on gaps.day = meters.day and gaps.meter = meters.backup_of
    inner join readings
        on meters.meter = readings.meter and gaps.interval_end_utc = readings.interval_end_utc
),

scada_ratios as (
    select
        expected.month,
        expected.meter,
        {{ exact_sum('own_readings.mwh') }}
        / nullif({{ exact_sum('scada.power_mw * expected.hours') }}, 0) as ratio
    from own_readings
    inner join expected
        on
            own_readings.meter = expected.meter
            and own_readings.interval_end_utc = expected.interval_end_utc
    inner join scada
        on expected.unit = scada.unit and expected.interval_end_utc = scada.interval_end_utc
    group by expected.month, expected.meter
),

from_scada as (
    select
        gaps.meter,
        gaps.interval_end_utc,
        scada.power_mw * gaps.hours * scada_ratios.ratio as mwh,
        'scada' as quality,
        format('SCADA of {}, times {:.6f}', gaps.unit, scada_ratios.ratio) as estimate_source
    from gaps
    inner join scada on gaps.unit = scada.unit and gaps.interval_end_utc = scada.interval_end_utc
    inner join scada_ratios on gaps.month = scada_ratios.month and gaps.meter = scada_ratios.meter
    where scada_ratios.ratio is not null
),

bracketed as (
    select
        gaps.meter,
        gaps.interval_end_utc,
        earlier.mwh as earlier_mwh,
        later.mwh as later_mwh,
        date_diff('minute', earlier.interval_end_utc, gaps.interval_end_utc) as minutes_since,
        date_diff('minute', gaps.interval_end_utc, later.interval_end_utc) as minutes_until
    from gaps
    asof join own_readings as earlier
        on gaps.meter = earlier.meter and gaps.interval_end_utc > earlier.interval_end_utc
    asof join own_readings as later
        on gaps.meter = later.meter and gaps.interval_end_utc < later.interval_end_utc
),

from_neighbours as (
    select
        meter,
        interval_end_utc,
        earlier_mwh
        + (later_mwh - earlier_mwh) * minutes_since / (minutes_since + minutes_until) as mwh,
        'interpolated' as quality,
        format(
            'the readings {} minutes earlier and {} minutes later', minutes_since, minutes_until
        ) as estimate_source
    from bracketed
    where minutes_since + minutes_until - {{ interval_minutes() }} <= 60
),

-- By the local clock, which may have changed during the week.
weeks_away as (
    select
        meter,
        interval_end_utc,
        unnest([interval_end - to_days(7), interval_end + to_days(7)]) as local_time
    from gaps
),

from_profile as (
    select
        weeks_away.meter,
        weeks_away.interval_end_utc,
        own_readings.mwh,
        'profile' as quality,
        'the reading of ' || strftime(weeks_away.local_time, '%Y-%m-%d %H:%M') as estimate_source,
        own_readings.file,
        own_readings.row_number
    from weeks_away
    inner join own_readings
        on
            weeks_away.meter = own_readings.meter
            and {{ local_to_utc('weeks_away.local_time') }} = own_readings.interval_end_utc
),

candidates as (
    select * from from_backup
    union all by name
    select * from from_scada
    union all by name
    select * from from_neighbours
    union all by name
    select * from from_profile
)

-- The order of the sources puts the first backup by name, and the earlier week, in front.
select
    meter,
    interval_end_utc,
    mwh,
    quality,
    estimate_source,
    file,
    row_number
from candidates
qualify row_number() over (
    partition by meter, interval_end_utc order by {{ quality_rank('quality') }}, estimate_source
) = 1
