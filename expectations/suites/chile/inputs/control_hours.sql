select
    '' as subject,
    (select min(control_periods.file) from raw.control_periods) as file,
    count(*) filter (where is_control) as control_hours,
    (control_hours between 1 and getvariable('peak_hours') - 1)::int as are_too_few
from year_hours
having exists (select 1 from demand_hours)
