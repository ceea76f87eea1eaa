select
    subject,
    table_name,
    first_key,
    value,
    other_value,
    file,
    row_number,
    if(is_conflict, key_count, 0) as conflicts,
    if(is_conflict, 0, key_count) as duplicates,
    concat_ws(', row ', other_file, other_row_number) as other_place,
    if(first_key = last_key, first_key, concat_ws(' to ', first_key, last_key)) as key_span
from raw.repeats
