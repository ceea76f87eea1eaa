with

units as (
    {{ in_force(source('raw', 'units'), 'unit', calendar=source('raw', 'calendar')) }}
)

select
    month,
    unit,
    arg_max(coalesce(plant, unit), day) as plant
from units
group by month, unit
