with

pools as (select * from {{ ref('uplift_pools') }}),  -- noqa: ST03

nodes as (select * from {{ ref('node_prices') }}),

demand as (
    select * from {{ ref('referred_energy') }}
    where direction = 'withdrawal' and referred_mwh > 0
),

node_rates as (
    {%- if var('shadow', false) %}
        {{ published_uplift_rates('nodes') }}
    {%- else %}
        {{ uplift_rates('pools', 'nodes', 'interval_end_utc', per='interval_end_utc') }}
    {%- endif %}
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
