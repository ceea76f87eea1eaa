with curves as (
    select
        unit,
        day
    from curve_days
    group by unit, day
    having count(distinct temperature_c) > 1
)

select distinct on (units.station)
    units.station as subject,
    units.unit,
    units.file,
    units.row_number,
    units.station in (
        select known.station from station_temperatures as known
        where known.temperature_c is not null
    ) as has_readings
from unit_days as units
inner join curves on units.unit = curves.unit and units.day = curves.day
where units.kind = 'thermal' and units.station is not null
order by units.station, units.unit, units.day
