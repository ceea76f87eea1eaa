select
    '' as subject,
    intervals.month,
    count(interval_readings.mwh) as readings
from intervals
left join interval_readings on intervals.interval_end_utc = interval_readings.interval_end_utc
where
    intervals.day <= cast(coalesce(getvariable('metered_until'), 'infinity') as date)
    -- Some markets also settle days on which no meter is in service.
    and intervals.day in (select meter_days.day from meter_days)
group by intervals.month
