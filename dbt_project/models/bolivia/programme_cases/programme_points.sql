with

loads as (
    select * from {{ ref('programme_cases') }}
    where is_first_of_load
),

meters as (select * from {{ ref('meter_days') }}),

nodes as (select * from {{ ref('node_days') }}),

networks as (select * from {{ ref('network_days') }}),

demand as (
    {{ for_each_scenario(source('raw', 'programme_demand'), 'loads', 'load_number', 'point') }}
),

metered as (
    {{ trunk_points('meters', 'nodes', 'networks') }}
),

points as (
    {{ withdrawal_points('metered', 'networks') }}
)

select
    loads.load_number,
    points.point,
    points.agent,
    points.node,
    {{ nan_if_missing('demand.mw') }} as mw
from demand
inner join loads on demand.load_number = loads.load_number
inner join points on loads.day = points.day and demand.point = points.point
where demand.mw is distinct from 0
