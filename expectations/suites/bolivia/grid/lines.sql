select
    line as subject,
    from_node,
    file,
    row_number,
    abs(x_pu) as reactance_pu,
    coalesce(from_node = to_node, false) as is_loop
from raw.lines
-- An unreadable reactance is already an error.
where x_pu is not null
