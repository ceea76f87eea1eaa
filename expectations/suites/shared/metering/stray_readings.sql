select
    readings.meter as subject,
    intervals.month,
    count(*) as strays,
    sum(readings.mwh) as mwh,
    min(intervals.interval_end) as first_at,
    max(intervals.interval_end) as last_at,
    arg_min(readings.file, readings.interval_end_utc) as file,
    arg_min(readings.row_number, readings.interval_end_utc) as row_number
from interval_readings as readings
inner join intervals on readings.interval_end_utc = intervals.interval_end_utc
left join meter_days on readings.meter = meter_days.meter and intervals.day = meter_days.day
where
    meter_days.meter is null
    and readings.mwh != 0
    and readings.meter in (select meters.meter from raw.meters)
group by readings.meter, intervals.month
