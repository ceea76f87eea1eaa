with

lines as (
    {{ in_state(source('raw', 'lines'), 'line') }}
),

nodes as (select * from {{ ref('state_nodes') }})

select
    lines.state_start,
    lines.line,
    lines.from_node,
    lines.to_node,
    lines.r_pu,
    lines.x_pu,
    lines.limit_mw,
    least(origins.network, ends.network) as network
from lines
left join nodes as origins
    on lines.state_start = origins.state_start and lines.from_node = origins.node
left join nodes as ends on lines.state_start = ends.state_start and lines.to_node = ends.node
