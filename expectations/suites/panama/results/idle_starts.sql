select
    paid.record as subject,
    min(paid.month) as month,
    paid.unit,
    paid.file,
    paid.row_number,
    sum(paid.start_cost_usd) as start_cost_usd,
    bool_or(units.energy_mwh > 0) as has_run
from forced_compensation as paid
inner join unit_hours as units
    on paid.unit = units.unit and paid.interval_end_utc = units.interval_end_utc
group by paid.record, paid.unit, paid.file, paid.row_number
having sum(paid.start_cost_usd) > 0
