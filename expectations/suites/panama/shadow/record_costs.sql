select
    records.unit as subject,
    records.month,
    min(records.file) as file,
    arg_min(records.row_number, (records.file, records.row_number)) as row_number,
    count(*) as hours_without_cost
from record_hours as records
inner join unit_hours as units
    on records.interval_end_utc = units.interval_end_utc and records.unit = units.unit
where units.variable_cost_usd_mwh is null and not records.is_tested_unit
group by records.unit, records.month
