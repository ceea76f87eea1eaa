select
    value as subject,
    table_name,
    column_name,
    registry,
    is_registered,
    row_count,
    file,
    row_number,
    coalesce(' Did you mean "' || suggestion || '"?', '') as hint
from raw.mentions
