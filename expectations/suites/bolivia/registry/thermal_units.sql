with curves as (
    select
        unit,
        day,
        count(distinct temperature_c) as temperatures
    from curve_days
    group by unit, day
)

select
    units.unit as subject,
    units.file,
    units.row_number,
    units.month,
    count(*) filter (where curves.unit is null) as days_without_curve,
    min(units.day) filter (where curves.unit is null) as first_at,
    max(units.day) filter (where curves.unit is null) as last_at,
    count(*) filter (where curves.temperatures > 1 and units.station is null)
        as days_without_station
from unit_days as units
left join curves on units.unit = curves.unit and units.day = curves.day
where units.kind = 'thermal'
group by all
