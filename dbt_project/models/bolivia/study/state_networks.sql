with recursive

networks as (
    {{ in_state(source('raw', 'networks'), 'network') }}
),

agents as (
    {{ in_state(source('raw', 'agents'), 'agent') }}
),

-- From the roots down, so that a loop of parents is never entered.
tree as (
    select
        networks.state_start,
        networks.network,
        networks.network as root,
        networks.node as link_node
    from networks
    anti join networks as parents
        on networks.state_start = parents.state_start and networks.parent = parents.network
    union all
    select
        networks.state_start,
        networks.network,
        tree.root,
        tree.link_node
    from tree
    inner join networks
        on tree.state_start = networks.state_start and tree.network = networks.parent
)

select
    networks.state_start,
    networks.state_end,
    networks.network,
    networks.owner,
    agents.role as owner_role,
    coalesce(tree.root, networks.network) as root,
    coalesce(tree.link_node, networks.node) as link_node,
    networks.file,
    networks.row_number
from networks
left join tree on networks.state_start = tree.state_start and networks.network = tree.network
left join agents on networks.state_start = agents.state_start and networks.owner = agents.agent
