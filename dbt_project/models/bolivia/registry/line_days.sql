with

lines as (
    {{ in_force(source('raw', 'lines'), 'line') }}
),

off_trunk_nodes as (
    select * from {{ ref('node_days') }}
    where network is not null
)

select lines.*
from lines
anti join off_trunk_nodes
    on lines.day = off_trunk_nodes.day and off_trunk_nodes.node in (lines.from_node, lines.to_node)
