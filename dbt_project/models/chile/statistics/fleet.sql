with

units as (
    select
        *,
        count(*) over (partition by unit) as service_days
    from {{ ref('unit_days') }}
    qualify day = max(day) over (partition by unit)
),

nodes as (select * from {{ ref('node_days') }}),

settled as (select count(distinct day) as days from {{ ref('intervals') }}),

profiled as (select distinct unit from {{ source('raw', 'profiles') }}),

plants as (select distinct plant from {{ ref('plant_days') }})

select
    units.unit,
    row_number() over (order by units.unit) - 1 as unit_number,
    units.agent,
    units.node,
    nodes.area,
    units.kind as unit_kind,
    -- Draft IV.1
    case
        when profiled.unit is not null then 'profile'
        when units.kind = 'storage' then 'storage'
        when units.kind = 'hydro' and plants.plant is not null then 'cascade'
        else 'firm'
    end as role,
    units.capacity_mw,
    units."group" as unit_group,
    units.plant,
    units.storage_mwh,
    units.efficiency,
    units.backup_capacity_mw,
    units.name as unit_name,
    units.own_use_pct,
    units.forced_outage_rate,
    units.service_days / settled.days as service_share,
    units.file,
    units.row_number
from units
cross join settled
left join nodes on units.day = nodes.day and units.node = nodes.node
left join profiled on units.unit = profiled.unit
left join plants on units.plant = plants.plant
