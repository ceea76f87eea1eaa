select
    '' as subject,
    min(day) as first_at,
    max(day) as last_at,
    (select count(*) from intervals) as settled_intervals
from raw.calendar
