select
    hours.unit as subject,
    hours.month,
    min(units.file) as file,
    arg_min(units.row_number, (units.file, units.row_number)) as row_number,
    count(*) as hours_without_cost,
    count(*) filter (
        where (hours.energy_mwh > 0 or hours.has_record) and not hours.is_under_test
    ) as hours_needing_cost,
    if(hours_needing_cost = 0, hours_without_cost, 0) as idle_hours,
    min(hours.interval_end) as first_at,
    max(hours.interval_end) as last_at
from unit_hours as hours
inner join unit_days as units on hours.unit = units.unit and hours.day = units.day
where hours.variable_cost_usd_mwh is null
group by hours.unit, hours.month
