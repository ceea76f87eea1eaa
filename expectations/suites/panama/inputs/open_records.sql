select
    records.record as subject,
    records.unit,
    records.file,
    records.row_number,
    timezone(getvariable('timezone'), timezone('UTC', records.start_utc)) as start,
    if(records.end_utc is null, 'open', 'late') as ending,
    sum(record_hours.hours) as hours,
    sum(record_hours.forced_mwh * abs(unit_hours.variable_cost_usd_mwh - market_scale.usd_mwh))
        as at_stake_usd
from forced_records as records
inner join record_hours on records.record = record_hours.record
left join unit_hours
    on
        records.unit = unit_hours.unit
        and record_hours.interval_end_utc = unit_hours.interval_end_utc
cross join market_scale
where coalesce(records.end_utc > records.start_utc + to_days(14), true)
group by all
