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

select distinct on (needs.station, intervals.month)
    needs.station as subject,
    intervals.month,
    intervals.interval_end,
    used.temperature_c,
    used.file,
    used.row_number
from needs
inner join intervals on needs.day = intervals.day
inner join station_temperatures as used
    on needs.station = used.station and intervals.interval_end_utc = used.interval_end_utc
order by
    needs.station asc,
    intervals.month asc,
    abs(used.temperature_c) desc nulls first,
    used.interval_end_utc asc
