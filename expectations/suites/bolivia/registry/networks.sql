with members as (
    select
        network,
        day,
        kind = 'boundary' as is_boundary
    from meter_days
    where backup_of is null
    union all
    select
        parent as network,
        day,
        false as is_boundary
    from network_days
),

metering as (
    select
        network,
        day,
        bool_or(is_boundary) as has_boundary
    from members
    group by network, day
)

select
    networks.network as subject,
    networks.node,
    networks.file,
    networks.row_number,
    count(nodes.network) filter (where networks.parent is null) as days_linked_off_trunk,
    count(*) filter (where not metering.has_boundary) as days_without_boundary,
    min(networks.day) filter (where not metering.has_boundary) as first_at,
    max(networks.day) filter (where not metering.has_boundary) as last_at,
    count(namesakes.meter) as days_with_namesake
from network_days as networks
left join node_days as nodes on networks.node = nodes.node and networks.day = nodes.day
left join metering on networks.network = metering.network and networks.day = metering.day
left join meter_days as namesakes
    on networks.network = namesakes.meter and networks.day = namesakes.day
group by networks.network, networks.node, networks.file, networks.row_number
