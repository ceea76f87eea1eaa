select
    '' as subject,
    count(*) as starts,
    count(*) filter (where intervals.day is null) as starts_without_meters,
    min(calendar.day) filter (where intervals.day is null) as first_at,
    max(calendar.day) filter (where intervals.day is null) as last_at
from raw.calendar
left join intervals on calendar.interval_start_utc = intervals.interval_start_utc
