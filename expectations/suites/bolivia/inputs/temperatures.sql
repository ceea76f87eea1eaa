-- A unit with one declared temperature needs no station.
with needs as (
    select distinct
        units.station,
        units.day
    from unit_days as units
    inner join curve_days as curves on units.unit = curves.unit and units.day = curves.day
    where units.kind = 'thermal' and units.station is not null
    group by units.station, units.day, units.unit
    having count(distinct curves.temperature_c) > 1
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
