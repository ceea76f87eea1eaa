select
    '' as subject,
    intervals.month,
    count(interval_readings.mwh) as readings
from intervals
left join interval_readings on intervals.interval_end_utc = interval_readings.interval_end_utc
group by intervals.month
