with

positions as (select * from {{ ref('spot_positions') }}),

agents as (select * from {{ ref('agent_days') }})

select
    positions.interval_end_utc,
    'consumers' as borne_by,
    positions.agent,
    'withdrawn_mwh' as basis,
    positions.withdrawn_mwh as weight
from positions
inner join agents on positions.day = agents.day and positions.agent = agents.agent
where agents.role in ('distributor', 'large_consumer') and positions.withdrawn_mwh > 0
union all
select
    interval_end_utc,
    'spot_buyers' as borne_by,
    agent,
    'purchased_mwh' as basis,
    -position_mwh as weight
from positions
where agent != 'MARKET' and position_mwh < 0
