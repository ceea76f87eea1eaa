select
    fleet.unit as subject,
    fleet.capacity_mw,
    max(earlier.elcc_mw) as highest_mw,
    arg_max(earlier.year, earlier.elcc_mw) as highest_year,
    arg_max(earlier.file, earlier.elcc_mw) as file,
    arg_max(earlier.row_number, earlier.elcc_mw) as row_number,
    min(earlier.year) as first_year,
    getvariable('year') - first_year - count(*) as missing_years,
    highest_mw - greatest(1, 2 * fleet.capacity_mw) as excess_mw
from fleet
inner join earlier_capacity as earlier on fleet.unit = earlier.unit
where
    earlier.elcc_mw is not null
    and earlier.year between getvariable('year') - 4 and getvariable('year') - 1
    and fleet.capacity_mw > 0
group by fleet.unit, fleet.capacity_mw
