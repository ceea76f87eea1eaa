with recursive

networks as (
    {{ in_force(source('raw', 'networks'), 'network') }}
),

agents as (select * from {{ ref('agent_days') }}),

-- From the roots down, so that a loop of parents is never entered.
tree as (
    select
        networks.day,
        networks.network,
        networks.node as link_node,
        [networks.network] as lineage
    from networks
    anti join networks as parents
        on networks.day = parents.day and networks.parent = parents.network
    union all
    select
        networks.day,
        networks.network,
        tree.link_node,
        list_append(tree.lineage, networks.network) as lineage
    from tree
    inner join networks on tree.day = networks.day and tree.network = networks.parent
)

select
    networks.*,
    agents.role as owner_role,
    coalesce(tree.link_node, networks.node) as link_node,
    len(tree.lineage) - 1 as depth,
    tree.lineage
from networks
left join tree on networks.day = tree.day and networks.network = tree.network
left join agents on networks.day = agents.day and networks.owner = agents.agent
