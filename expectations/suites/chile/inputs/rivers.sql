with recursive

links as (
    select distinct
        plant,
        downstream
    from plant_days
),

reaches as (
    select * from links
    union
    select
        reaches.plant,
        links.downstream
    from reaches
    inner join links on reaches.downstream = links.plant
),

plants as (
    select
        plant,
        bool_or(has_inflows) as has_inflows,
        count(*) filter (where has_inflows and inflow_m3s is null)
        * (getvariable('regulation') = 'draft')::int as missing_days,
        min(day) filter (where inflow_m3s is null) as first_at,
        max(day) filter (where inflow_m3s is null) as last_at,
        last(downstream order by day) as downstream,
        last(file order by day) as file,
        last(row_number order by day) as row_number
    from plant_days
    group by plant
),

areas as (
    select distinct
        plant,
        area
    from fleet
    where role = 'cascade' and getvariable('regulation') = 'draft'
),

fed as (
    select reaches.downstream as plant
    from reaches
    inner join plants on reaches.plant = plants.plant
    where plants.has_inflows and reaches.downstream is not null
),

looped as (
    select plant from reaches
    where plant = downstream
),

crossings as (
    select reaches.plant
    from reaches
    inner join areas as above on reaches.plant = above.plant
    inner join areas as below on reaches.downstream = below.plant and above.area != below.area
)

select
    plants.plant as subject,
    plants.downstream,
    plants.missing_days,
    plants.first_at,
    plants.last_at,
    plants.file,
    plants.row_number,
    (plants.plant in (select looped.plant from looped))::int as loops,
    (plants.plant in (select crossings.plant from crossings))::int as crosses,
    (
        not plants.has_inflows
        and plants.plant in (select areas.plant from areas)
        and plants.plant not in (select fed.plant from fed)
    )::int as is_dry
from plants
