-- However records overlap, no MWh is compensated twice.
with

units as (select * from {{ ref('unit_hours') }})

select
    interval_end_utc,
    unit
from units
where forced_mwh > greatest(energy_mwh, 0) + 1e-6
