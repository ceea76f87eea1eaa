select
    '' as subject,
    month as month_number,
    from_hour,
    file,
    row_number,
    coalesce(from_hour = to_hour, false)::int as is_empty
from raw.control_periods
