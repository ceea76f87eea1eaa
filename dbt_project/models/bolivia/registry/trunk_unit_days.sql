with

units as (select * from {{ ref('unit_days') }}),

meters as (select * from {{ ref('meter_days') }}),

nodes as (select * from {{ ref('node_days') }}),

networks as (select * from {{ ref('network_days') }}),

metered_in as (
    select
        day,
        unit,
        arg_min(network, meter) as network
    from meters
    where kind = 'injection' and backup_of is null and network is not null
    group by day, unit
),

-- NO 10 §4.1: a unit off the trunk counts at its network's link node.
linked as (
    select units.* replace (coalesce(networks.link_node, units.node) as node)
    from units
    left join metered_in on units.day = metered_in.day and units.unit = metered_in.unit
    left join nodes on units.day = nodes.day and units.node = nodes.node
    left join networks
        on
            units.day = networks.day
            and coalesce(metered_in.network, nodes.network) = networks.network
)

select
    linked.*,
    nodes.area
from linked
left join nodes on linked.day = nodes.day and linked.node = nodes.node
