select
    subject,
    table_name,
    first_day,
    file,
    row_number,
    other_file,
    other_row_number,
    first_day is not null as has_rival
from raw."overlaps"
