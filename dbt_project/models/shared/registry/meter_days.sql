with

meters as (
    {{ in_force(source('raw', 'meters'), 'meter') }}
),

units as (select * from {{ ref('unit_days') }})

select
    meters.* replace (
        coalesce(units.agent, meters.agent) as agent,
        coalesce(units.node, meters.node) as node
    )
from meters
left join units
    on meters.day = units.day and meters.unit = units.unit and meters.kind = 'injection'
