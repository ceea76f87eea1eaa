select
    area as subject,
    file,
    row_number,
    coalesce(area not in (select nodes.area from raw.nodes), true)::int as is_unknown
from (
    select * from raw.subsystems
    union all by name
    select * from raw.subsystem_peaks
)
where area is not null
