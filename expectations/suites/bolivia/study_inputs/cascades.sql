with recursive

plants as (
    select * from raw.hydro_plants
    where
        coalesce(valid_from, '-infinity') <= (select max(calendar.day) from raw.calendar)
        and coalesce(valid_to, 'infinity') >= (select min(calendar.day) from raw.calendar)
),

reaches as (
    select
        plant,
        downstream
    from plants
    union
    select
        reaches.plant,
        plants.downstream
    from reaches
    inner join plants on reaches.downstream = plants.plant
)

select
    plants.plant as subject,
    plants.cascade,
    plants.downstream,
    plants.file,
    plants.row_number,
    count(reaches.plant) as loops,
    count(below.plant) filter (where below.cascade != plants.cascade) as other_cascades
from plants
left join reaches on plants.plant = reaches.plant and plants.plant = reaches.downstream
left join plants as below on plants.downstream = below.plant
group by all
