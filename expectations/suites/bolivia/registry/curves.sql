with declared as (
    select
        unit,
        day,
        temperature_c,
        count(distinct capacity_mw) as capacities,
        min(capacity_mw) as lowest_mw,
        max(capacity_mw) as highest_mw,
        min((file, row_number)) as place
    from curve_days
    group by unit, day, run_hours_over, temperature_c
)

select distinct on (unit)
    unit as subject,
    temperature_c,
    capacities,
    lowest_mw,
    highest_mw,
    place[1] as file,
    place[2] as row_number
from declared
order by unit asc, capacities desc, day asc, place asc
