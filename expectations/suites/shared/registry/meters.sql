select
    meters.meter as subject,
    meters.backup_of,
    meters.file,
    meters.row_number,
    count(*) filter (
        where meters.backup_of is null and meters.kind = 'injection' and meters.unit is null
    ) as days_without_unit,
    count(*) filter (
        where meters.backup_of is null and meters.kind = 'withdrawal' and meters.agent is null
    ) as days_without_agent,
    count(mains.backup_of) as days_behind_backup
from meter_days as meters
left join meter_days as mains on meters.backup_of = mains.meter and meters.day = mains.day
group by meters.meter, meters.backup_of, meters.file, meters.row_number
