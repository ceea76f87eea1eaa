with

meters as (select * from {{ ref('meter_days') }}),

nodes as (select * from {{ ref('node_days') }}),

networks as (select * from {{ ref('network_days') }}),

metered as (
    {{ trunk_points('meters', 'nodes', 'networks') }}
),

points as (
    {{ withdrawal_points('metered', 'networks') }}
),

approved as (
    {{ with_approved_mw('points', 'approved_peak_demand', 'point') }}
)

-- NO 10 §4.2: only a consumer's network keeps its remainder as a load of its own.
select
    approved.*,
    coalesce(approved.approved_mw, 0) as demand_mw
from approved
anti join networks
    on
        approved.day = networks.day
        and approved.point = networks.network
        and approved.approved_mw is null
        and networks.owner_role in ('transmitter', 'generator')
