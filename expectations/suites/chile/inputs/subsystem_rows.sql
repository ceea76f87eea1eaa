with declared as (
    select * from raw.subsystems
    union all by name
    select * from raw.subsystem_peaks
)

select
    area as subject,
    file,
    row_number,
    coalesce(area not in (select nodes.area from raw.nodes), true)::int as is_unknown
from declared
where area is not null
