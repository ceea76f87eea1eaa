with members as (
    select
        'group' as what,
        unit_group as subject,
        area,
        file,
        row_number
    from fleet
    union all
    select
        'plant' as what,
        plant as subject,
        area,
        file,
        row_number
    from fleet
    where role = 'cascade'
)

select
    what,
    subject,
    count(distinct area) as subsystems,
    string_agg(distinct area, ', ' order by area) as areas,
    last(file order by area, file, row_number) as file,
    last(row_number order by area, file, row_number) as row_number
from members
where subject is not null and getvariable('regulation') = 'draft'
group by what, subject
