with

meters as (select * from {{ ref('meter_days') }}),

nodes as (select * from {{ ref('node_days') }})

select
    meters.month,
    meters.day,
    meters.meter,
    meters.agent,
    coalesce(meters.supplier, meters.agent) as supplier,
    meters.node,
    nodes.area,
    meters.file,
    meters.row_number
from meters
left join nodes on meters.day = nodes.day and meters.node = nodes.node
where meters.kind = 'withdrawal' and meters.backup_of is null
