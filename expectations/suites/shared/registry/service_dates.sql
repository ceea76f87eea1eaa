with links as (
    select
        unit as subject,
        'agent' as reference,
        'agents' as registry,
        agent as target,
        day,
        file,
        row_number
    from unit_days
    union all
    select
        unit as subject,
        'node' as reference,
        'nodes' as registry,
        node as target,
        day,
        file,
        row_number
    from unit_days
    union all
    select
        meter as subject,
        'unit' as reference,
        'units' as registry,
        unit as target,
        day,
        file,
        row_number
    from meter_days
    where kind = 'injection' and backup_of is null
    union all
    select
        meter as subject,
        'agent' as reference,
        'agents' as registry,
        agent as target,
        day,
        file,
        row_number
    from meter_days
    where kind = 'withdrawal' and backup_of is null
    union all
    select
        meter as subject,
        'node' as reference,
        'nodes' as registry,
        node as target,
        day,
        file,
        row_number
    from meter_days
    where kind = 'withdrawal' and backup_of is null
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
        'units' as registry,
        unit as target
    from raw.units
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
        'units' as registry,
        unit as target,
        day
    from unit_days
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
