with metered as (
    select distinct
        unit,
        day
    from meter_days
    where kind = 'injection' and backup_of is null
)

select
    unit_days.unit as subject,
    unit_days.file,
    unit_days.row_number,
    count(*) filter (where metered.unit is null) as days_without_meter,
    min(unit_days.day) filter (where metered.unit is null) as first_at,
    max(unit_days.day) filter (where metered.unit is null) as last_at
from unit_days
left join metered on unit_days.unit = metered.unit and unit_days.day = metered.day
group by unit_days.unit, unit_days.file, unit_days.row_number
