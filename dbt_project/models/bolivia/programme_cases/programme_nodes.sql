with

cases as (select * from {{ ref('programme_cases') }}),

nodes as (select * from {{ ref('node_days') }}),

points as (select * from {{ ref('programme_points') }})

select
    cases.load_number,
    cases.period_number,
    nodes.node,
    nodes.area,
    {{ exact_sum('coalesce(points.mw, 0)') }} as withdrawal_mw,
    {{ exact_sum('greatest(points.mw, 0)') }} as demand_mw
from cases
inner join nodes on cases.day = nodes.day
left join points on cases.load_number = points.load_number and nodes.node = points.node
where cases.is_first_of_load and nodes.network is null
group by cases.load_number, cases.period_number, nodes.node, nodes.area
