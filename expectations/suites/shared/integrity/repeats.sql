select
    subject,
    table_name,
    value,
    other_value,
    file,
    row_number,
    if(is_conflict, key_count, 0) as conflicts,
    if(is_conflict, 0, key_count) as duplicates,
    other_file,
    other_row_number,
    first_key as first_at,
    last_key as last_at
from raw.repeats
