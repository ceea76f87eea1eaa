with

units as (select * from {{ source('raw', 'units') }}),

edges as (
    select distinct unnest([valid_from, valid_to + 1]) as day
    from {{ source('raw', 'thermal_curves') }}
),

days_and_eves as (select distinct unnest([day, day - 1]) as state_start from edges),

capacities as (
    {{ declared_capacities('days_and_eves') }}
),

declared as (
    select
        state_start as day,
        unit,
        list((temperature_c, capacity_mw) order by temperature_c, capacity_mw) as capacities
    from capacities
    group by state_start, unit
)

-- NO 2 §10a, §15. A declaration that changes only heat rates or fuels changes no capacity.
select
    declared.day,
    declared.unit
from declared
inner join declared as eves on declared.unit = eves.unit and declared.day = eves.day + 1
semi join units on declared.unit = units.unit and {{ holds_on('units', 'declared.day') }}
where declared.capacities != eves.capacities
