select
    subject,
    table_name,
    file,
    row_number,
    (epoch(ends) - epoch(starts)) / 3600 as length_hours
from raw.spans
