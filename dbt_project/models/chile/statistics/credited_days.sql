with

units as (
    select * from {{ ref('unit_days') }}
    where {{ is_billing() }}
),

nodes as (select * from {{ ref('node_days') }}),

first_days as (
    select
        unit,
        min(day) as day
    from units
    group by unit
),

settled as (
    select distinct
        month,
        day
    from {{ ref('intervals') }}
),

-- DS 62 art. 75: a unit's yearly value is paid in all twelve months, in service or not.
days as (
    select
        settled.month,
        settled.day,
        first_days.unit,
        greatest(settled.day, first_days.day) as registered_on
    from first_days
    cross join settled
)

select
    days.month,
    days.day,
    days.unit,
    units.agent,
    units.node,
    nodes.area,
    units.file,
    units.row_number
from days
asof join units on days.unit = units.unit and days.registered_on >= units.day
left join nodes on units.day = nodes.day and units.node = nodes.node
