select
    '' as subject,
    intervals.month,
    count(interval_readings.mwh) as readings
from intervals
left join interval_readings on intervals.interval_end_utc = interval_readings.interval_end_utc
where
    intervals.day <= cast(coalesce(getvariable('metered_until'), 'infinity') as date)
    and exists (select 1 from meter_days)
group by intervals.month
