{% set peak_unit = var('peak_unit_usd_kw_month') %}

with

first_days as (
    select distinct
        month,
        cast(date_trunc('month', day) as date) as day
    from {{ ref('billed_days') }}
),

tariffs as (
    {{ in_force(source('raw', 'tariffs'), 'node', calendar='first_days') }}
),

nodes as (
    select distinct
        node,
        area
    from {{ ref('node_days') }}
),

adequacy as (select * from {{ ref('adequacy') }})

-- Draft VI
select
    first_days.month,
    nodes.node,
    nodes.area,
    coalesce(
        tariffs.capacity_usd_kw_month,
        cast({{ 'null' if peak_unit is none else peak_unit }} as double) * (1 + adequacy.mrt)
    ) as price_usd_kw_month,
    if(tariffs.node is null, 'peak_unit', 'tariff') as price_rule,
    adequacy.mrt,
    tariffs.file,
    tariffs.row_number
from first_days
cross join nodes
inner join adequacy on nodes.area = adequacy.area
left join tariffs on first_days.month = tariffs.month and nodes.node = tariffs.node
