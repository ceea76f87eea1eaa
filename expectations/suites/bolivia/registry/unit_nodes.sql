with unit_nodes as (
    select
        meters.unit,
        meters.day,
        list_sort(list_distinct(list(coalesce(networks.link_node, meters.node)))) as nodes,
        max((meters.file, meters.row_number)) as place
    from meter_days as meters
    left join network_days as networks
        on meters.network = networks.network and meters.day = networks.day
    where meters.kind = 'injection' and meters.backup_of is null and meters.unit is not null
    group by meters.unit, meters.day
)

select distinct on (unit)
    unit as subject,
    day,
    len(nodes) as node_count,
    array_to_string(nodes, ', ') as node_names,
    place[1] as file,
    place[2] as row_number
from unit_nodes
order by unit asc, node_count desc, day asc
