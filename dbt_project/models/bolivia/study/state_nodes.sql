with

nodes as (
    {{ in_state(source('raw', 'nodes'), 'node') }}
),

networks as (select * from {{ ref('state_networks') }})

select
    nodes.state_start,
    nodes.node,
    nodes.area,
    nodes.network as own_network,
    networks.root as network,
    coalesce(networks.link_node, nodes.node) as link_node
from nodes
left join networks on nodes.state_start = networks.state_start and nodes.network = networks.network
