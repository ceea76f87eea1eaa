with

classes as (select * from {{ ref('programme_classes') }}),

prices as (select * from {{ ref('programme_scenario_prices') }}),

nodes as (select * from {{ ref('programme_nodes') }}),

periods as (select * from {{ ref('programme_spans') }}),

uplifts as (
    select * from classes
    where uplift_usd != 0
),

demand as (
    select
        prices.case_number,
        prices.island,
        nodes.area,
        nodes.demand_mw * periods.hours as demand_mwh
    from prices
    inner join nodes on prices.load_number = nodes.load_number and prices.node = nodes.node
    inner join periods on nodes.period_number = periods.period_number
),

borne as (
    {{ with_bearers('uplifts', 'demand', 'case_number') }}
),

pools as (
    {{ uplift_pools('borne', 'case_number') }}
)

select * from pools
