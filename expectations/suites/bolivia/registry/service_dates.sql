with links as (
    select
        meter as subject,
        'network' as reference,
        'networks' as registry,
        network as target,
        day,
        file,
        row_number
    from meter_days
    where backup_of is null
    union all
    select
        meter as subject,
        'supplier' as reference,
        'agents' as registry,
        supplier as target,
        day,
        file,
        row_number
    from meter_days
    where backup_of is null
    union all
    select
        network as subject,
        'link_node' as reference,
        'nodes' as registry,
        node as target,
        day,
        file,
        row_number
    from network_days
    union all
    select
        network as subject,
        'owner' as reference,
        'agents' as registry,
        owner as target,
        day,
        file,
        row_number
    from network_days
    union all
    select
        network as subject,
        'parent' as reference,
        'networks' as registry,
        parent as target,
        day,
        file,
        row_number
    from network_days
    union all
    select
        line as subject,
        'node' as reference,
        'nodes' as registry,
        unnest([from_node, to_node]) as target,
        day,
        file,
        row_number
    from line_days
),

-- A name that is not registered at all is reported by integrity/references.
registered as (
    select
        'agents' as registry,
        agent as target
    from raw.agents
    union
    select
        'nodes' as registry,
        node as target
    from raw.nodes
    union
    select
        'networks' as registry,
        network as target
    from raw.networks
),

in_service as (
    select
        'agents' as registry,
        agent as target,
        day
    from agent_days
    union all
    select
        'nodes' as registry,
        node as target,
        day
    from node_days
    union all
    select
        'networks' as registry,
        network as target,
        day
    from network_days
)

select
    links.subject,
    links.reference,
    links.registry,
    links.target,
    links.file,
    links.row_number,
    count(*) filter (where in_service.day is null) as days_out_of_service,
    min(links.day) filter (where in_service.day is null) as first_at,
    max(links.day) filter (where in_service.day is null) as last_at
from links
inner join registered on links.registry = registered.registry and links.target = registered.target
left join in_service
    on
        links.registry = in_service.registry
        and links.target = in_service.target
        and links.day = in_service.day
group by links.subject, links.reference, links.registry, links.target, links.file, links.row_number
