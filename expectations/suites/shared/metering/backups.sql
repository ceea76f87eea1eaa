select
    mains.meter as subject,
    backups.meter as backup_meter,
    mains.month,
    min(mains.file) as file,
    count(*) as compared,
    sum(mains.reading_mwh) as main_mwh,
    sum(readings.mwh) as backup_mwh,
    -- Over the gross energy, as flows in both directions may net to nothing.
    round(
        abs(main_mwh - backup_mwh) / greatest(sum(abs(mains.reading_mwh)), 0.001), 9
    ) as deviation
from meter_energy as mains
inner join meter_days as backups on mains.meter = backups.backup_of and mains.day = backups.day
inner join interval_readings as readings
    on backups.meter = readings.meter and mains.interval_end_utc = readings.interval_end_utc
where mains.reading_mwh is not null
group by mains.meter, backups.meter, mains.month
