with

referred_energy as (select * from {{ ref('referred_energy') }}),

units as (select * from {{ ref('unit_days') }}),

rates as (
    {{ in_force(source('raw', 'tolls'), 'transmitter') }}
),

point_days as (
    select
        day,
        agent,
        unit,
        point,
        {{ exact_sum('referred_mwh') }} as energy_mwh
    from referred_energy
    where direction = 'injection'
    group by day, agent, unit, point
),

plant_days as (
    select
        point_days.day,
        point_days.agent,
        coalesce(units.plant, point_days.unit, point_days.point) as plant,
        point_days.energy_mwh
    from point_days
    left join units on point_days.day = units.day and point_days.unit = units.unit
)

-- NO 10 §5.1. What a plant draws is set against what it delivers, but never earns it a refund.
select
    rates.month,
    plant_days.agent,
    plant_days.plant,
    rates.transmitter,
    {{ exact_sum('plant_days.energy_mwh') }} as energy_mwh,
    greatest({{ exact_sum('plant_days.energy_mwh * rates.generator_usd_mwh') }}, 0) as toll_usd
from plant_days
inner join rates on plant_days.day = rates.day
where rates.generator_usd_mwh != 0
group by rates.month, plant_days.agent, plant_days.plant, rates.transmitter
