with named as (
    select
        area,
        file,
        row_number
    from raw.area_requirements
    union all
    select
        area,
        file,
        row_number
    from raw.area_hydro_minimums
)

select
    named.area as subject,
    named.file,
    min(named.row_number) as row_number,
    count(nodes.node) as nodes
from named
left join raw.nodes on named.area = nodes.area
group by named.area, named.file
