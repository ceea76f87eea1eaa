select
    meters.meter as subject,
    meters.node,
    meters.file,
    meters.row_number,
    max(nodes.network) as node_network,
    count(*) filter (
        where meters.kind = 'withdrawal' and meters.node is null and meters.network is null
    ) as days_without_place,
    count(*) filter (
        where meters.kind = 'boundary' and meters.network is null
    ) as days_bounding_nothing,
    count(nodes.network) filter (
        where meters.kind != 'boundary' and meters.network is null
    ) as days_stranded
from meter_days as meters
left join node_days as nodes on meters.node = nodes.node and meters.day = nodes.day
where meters.backup_of is null
group by meters.meter, meters.node, meters.file, meters.row_number
