select
    value as subject,
    table_name,
    column_name,
    registry,
    is_registered,
    row_count,
    file,
    row_number,
    suggestion,
    if(suggestion is null, 'none', 'suggested') as hint
from raw.mentions
