with

networks as (select * from {{ ref('state_networks') }}),

units as (select * from {{ ref('state_units') }}),

-- A unit that names no plant is a plant of its own.
plants as (
    select
        state_start,
        own_network,
        coalesce(plant, unit) as plant,
        first(node order by capacity_mw desc, unit asc) as node,
        {{ exact_sum('capacity_mw') }} as capacity_mw
    from units
    group by state_start, own_network, coalesce(plant, unit)
)

-- NO 2 §3 asks for real locations, and no meter says where a remainder is drawn.
select
    networks.state_start,
    networks.network,
    coalesce(plants.node, networks.link_node) as node
from networks
left join plants
    on networks.state_start = plants.state_start and networks.network = plants.own_network
qualify row_number() over (
    partition by networks.state_start, networks.network
    order by plants.capacity_mw desc, plants.plant asc
) = 1
