with

units as (select * from {{ ref('trunk_unit_days') }})

select
    unit,
    row_number() over (order by unit) - 1 as unit_number
from units
group by unit
