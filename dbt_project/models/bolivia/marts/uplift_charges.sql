{{ config(tags=['settlement']) }}

with

pools as (select * from {{ ref('uplift_pools') }}),

nodes as (select * from {{ ref('node_prices') }}),

demand as (
    select * from {{ ref('referred_energy') }}
    where direction = 'withdrawal' and referred_mwh > 0
),

-- NO 3 §12: every MWh withdrawn at a node pays the same, for all the pools that reach the node.
node_rates as (
    select
        nodes.interval_end_utc,
        nodes.node,
        nodes.area,
        pools.concept,
        {{ exact_sum('pools.uplift_usd / pools.demand_mwh') }} as rate_usd_mwh
    from pools
    inner join nodes on pools.interval_end_utc = nodes.interval_end_utc
    where
        case pools.bearer
            when 'area' then pools.island = nodes.island and pools.area = nodes.area
            when 'island' then pools.island = nodes.island
            else pools.bearer = 'market'
        end
    group by nodes.interval_end_utc, nodes.node, nodes.area, pools.concept
)

select
    demand.month,
    demand.interval_end,
    demand.interval_end_utc,
    demand.point,
    demand.agent,
    demand.node,
    node_rates.area,
    node_rates.concept,
    -node_rates.rate_usd_mwh * demand.referred_mwh as amount_usd
from demand
inner join node_rates
    on demand.interval_end_utc = node_rates.interval_end_utc and demand.node = node_rates.node
