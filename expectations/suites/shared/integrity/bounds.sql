select
    subject,
    table_name,
    column_name,
    value,
    at_least,
    above,
    at_most,
    file,
    min(row_number) as row_number,
    count(*) as row_count
from raw.bounded_values
group by subject, table_name, column_name, value, at_least, above, at_most, file
