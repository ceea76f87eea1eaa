{{ config(tags=['settlement']) }}

with

uplifts as (
    select * from {{ ref('unit_intervals') }}
    where uplift_usd != 0
),

node_energy as (select * from {{ ref('node_energy') }}),

nodes as (select * from {{ ref('node_prices') }}),

area_demand as (
    select
        nodes.interval_end_utc,
        nodes.island,
        nodes.area,
        {{ exact_sum('node_energy.demand_mwh') }} as demand_mwh
    from node_energy
    inner join nodes
        on node_energy.interval_end_utc = nodes.interval_end_utc and node_energy.node = nodes.node
    where node_energy.demand_mwh > 0
    group by nodes.interval_end_utc, nodes.island, nodes.area
),

island_demand as (
    select
        interval_end_utc,
        island,
        {{ exact_sum('demand_mwh') }} as demand_mwh
    from area_demand
    group by interval_end_utc, island
),

market_demand as (
    select
        interval_end_utc,
        {{ exact_sum('demand_mwh') }} as demand_mwh
    from island_demand
    group by interval_end_utc
),

-- NO 3 §12: the narrowest of the area, the island and the market that has any demand.
borne as (
    select
        uplifts.month,
        uplifts.interval_end_utc,
        uplifts.class || '_uplift' as concept,
        case
            when area_demand.demand_mwh is not null then 'area'
            when island_demand.demand_mwh is not null then 'island'
            when market_demand.demand_mwh is not null then 'market'
            else 'account'
        end as bearer,
        island_demand.island,
        area_demand.area,
        coalesce(
            area_demand.demand_mwh, island_demand.demand_mwh, market_demand.demand_mwh, 0
        ) as demand_mwh,
        uplifts.uplift_usd
    from uplifts
    left join area_demand
        on
            uplifts.interval_end_utc = area_demand.interval_end_utc
            and uplifts.island = area_demand.island
            and uplifts.uplift_area = area_demand.area
    left join island_demand
        on
            uplifts.interval_end_utc = island_demand.interval_end_utc
            and uplifts.island = island_demand.island
    left join market_demand on uplifts.interval_end_utc = market_demand.interval_end_utc
)

select
    month,
    interval_end_utc,
    concept,
    bearer,
    island,
    area,
    demand_mwh,
    {{ exact_sum('uplift_usd') }} as uplift_usd
from borne
group by month, interval_end_utc, concept, bearer, island, area, demand_mwh
