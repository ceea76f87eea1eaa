with

prices as (select * from {{ ref('hour_prices') }}),

nodes as (select * from {{ ref('node_days') }})

select
    prices.*,
    nodes.node,
    min(nodes.node) over (partition by prices.interval_end_utc) as island,
    cast(1 as double) as loss_factor
from prices
inner join nodes on prices.day = nodes.day
