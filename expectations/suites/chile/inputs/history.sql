with earlier as (
    select * from earlier_capacity
    where elcc_mw is not null and year between getvariable('year') - 4 and getvariable('year') - 1
),

-- A sum that is always divided by five needs every year in which the unit was in service.
entries as (
    select
        unit,
        min(greatest(year(valid_from), getvariable('year') - 4)) as year
    from raw.units
    where getvariable('elcc_mean') = 'five_years'
    group by unit
)

select
    fleet.unit as subject,
    fleet.capacity_mw,
    coalesce(max(earlier.elcc_mw), 0) as highest_mw,
    arg_max(earlier.year, earlier.elcc_mw) as highest_year,
    coalesce(arg_max(earlier.file, earlier.elcc_mw), fleet.file) as file,
    if(count(earlier.year) > 0, arg_max(earlier.row_number, earlier.elcc_mw), fleet.row_number)
        as row_number,
    least(min(earlier.year), entries.year, getvariable('year')) as first_year,
    getvariable('year') - first_year - count(earlier.year) as missing_years,
    if(entries.year is null, 'left_out', 'zero') as treatment,
    highest_mw - greatest(1, 2 * fleet.capacity_mw) as excess_mw
from fleet
left join earlier on fleet.unit = earlier.unit
left join entries on fleet.unit = entries.unit
where fleet.capacity_mw > 0 and getvariable('regulation') = 'draft'
group by fleet.unit, fleet.capacity_mw, fleet.file, fleet.row_number, entries.year
