-- A unit with one declared temperature needs no station.
with curves as (
    select
        unit,
        day
    from curve_days
    group by unit, day
    having count(distinct temperature_c) > 1
),

needs as (
    select distinct
        units.station,
        units.day
    from unit_days as units
    inner join curves on units.unit = curves.unit and units.day = curves.day
    where units.kind = 'thermal' and units.station is not null
)

select
    needs.station as subject,
    intervals.month,
    max(used.age_hours) as age_hours,
    arg_max(intervals.interval_end, (used.age_hours, used.interval_end_utc)) as stalest_at,
    arg_max(used.file, (used.age_hours, used.interval_end_utc)) as file,
    arg_max(used.row_number, (used.age_hours, used.interval_end_utc)) as row_number,
    count(*) filter (where used.age_hours > 3) as stale,
    min(intervals.interval_end) filter (where used.age_hours > 3) as first_at,
    max(intervals.interval_end) filter (where used.age_hours > 3) as last_at
from needs
inner join intervals on needs.day = intervals.day
inner join station_temperatures as used
    on needs.station = used.station and intervals.interval_end_utc = used.interval_end_utc
group by needs.station, intervals.month
