with

uplifts as (
    select * from {{ ref('unit_intervals') }}
    where uplift_usd != 0
),

node_energy as (select * from {{ ref('node_energy') }}),

nodes as (select * from {{ ref('node_prices') }}),

demand as (
    select
        nodes.interval_end_utc,
        nodes.island,
        nodes.area,
        node_energy.demand_mwh
    from node_energy
    inner join nodes
        on node_energy.interval_end_utc = nodes.interval_end_utc and node_energy.node = nodes.node
),

pools as (
    {{ uplift_pools('uplifts', 'demand', 'interval_end_utc') }}
)

select * from pools
