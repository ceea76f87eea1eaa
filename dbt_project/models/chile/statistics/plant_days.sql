with

plants as (
    {{ in_force(source('raw', 'hydro_plants'), 'plant') }}
),

inflows as (
    {{ highest_version(source('raw', 'inflows'), ['plant', 'day'], 'm3s') }}
)

select
    plants.day,
    plants.plant,
    plants.mw_per_m3s,
    plants.downstream,
    plants.storage_hm3,
    inflows.m3s as inflow_m3s,
    count(inflows.plant) over (partition by plants.plant) > 0 as has_inflows,
    plants.file,
    plants.row_number
from plants
left join inflows on plants.plant = inflows.plant and plants.day = inflows.day
