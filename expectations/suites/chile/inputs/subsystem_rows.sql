select
    area as subject,
    file,
    row_number,
    coalesce(area not in (select nodes.area from raw.nodes), true)::int as is_unknown
from raw.subsystems
where area is not null
