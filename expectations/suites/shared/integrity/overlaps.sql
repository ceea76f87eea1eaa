select
    subject,
    table_name,
    first_day,
    file,
    row_number,
    concat_ws(', row ', other_file, other_row_number) as other_place,
    first_day is not null as has_rival
from raw."overlaps"
