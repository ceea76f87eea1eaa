with

units as (
    {{ in_state(source('raw', 'units'), 'unit') }}
),

meters as (
    {{ in_state(source('raw', 'meters'), 'meter') }}
),

stations as (
    {{ in_state(source('raw', 'stations'), 'station') }}
),

absences as (select * from {{ ref('unit_absences') }}),

nodes as (select * from {{ ref('state_nodes') }}),

networks as (select * from {{ ref('state_networks') }}),

metered_in as (
    select
        state_start,
        unit,
        arg_min(network, meter) as network
    from meters
    where kind = 'injection' and backup_of is null and network is not null
    group by state_start, unit
),

present as (
    select units.*
    from units
    anti join absences
        on
            units.unit = absences.unit
            and units.state_start >= absences.leaves_on
            and units.state_start < absences.returns_on
)

select
    present.*,
    nodes.area,
    coalesce(metered_in.network, nodes.own_network) as own_network,
    coalesce(networks.root, nodes.network) as network,
    coalesce(networks.link_node, nodes.link_node) as link_node,
    stations.max_temperature_c
from present
left join nodes on present.state_start = nodes.state_start and present.node = nodes.node
left join metered_in
    on present.state_start = metered_in.state_start and present.unit = metered_in.unit
left join networks
    on present.state_start = networks.state_start and metered_in.network = networks.network
left join stations
    on present.state_start = stations.state_start and present.station = stations.station
