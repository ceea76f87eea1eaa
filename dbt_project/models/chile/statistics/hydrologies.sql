with

bounds as (select * from {{ ref('year_bounds') }}),

plants as (
    select * from {{ ref('plant_days') }}
    where {{ is_ds62() }}
    qualify day = max(day) over (partition by plant)
),

declared as (
    {{ highest_version(source('raw', 'inflow_history'), ['plant', 'month'], 'm3s') }}
),

-- A hydrological year runs from April to March, and is named after the year in which it starts.
months as (
    select
        declared.plant,
        declared.month,
        declared.m3s,
        cast(declared.month || '-01' as date) as first_day,
        year(first_day - to_months(3)) as year
    from declared
    semi join plants on declared.plant = plants.plant
    where declared.month is not null and declared.m3s is not null
),

-- DS 62 art. 39. Years can be compared only where every plant has every month.
whole_years as (
    select * from months
    where year + 1 < (select year(bounds.first_day) from bounds)
    qualify
        count(*) over (partition by year)
        = 12 * (select count(distinct recorded.plant) from months as recorded)
),

calendar as (
    select distinct
        month,
        year,
        first_day
    from whole_years
),

levels as (
    {{ highest_version(source('raw', 'reservoir_levels'), ['plant', 'year'], 'hm3') }}
),

-- DS 62 art. 40
april_levels as (
    select
        plant,
        {{ exact_sum('hm3') }} / count(hm3) as april_hm3
    from levels
    group by plant
)

select
    plants.plant,
    calendar.month,
    calendar.year,
    24 * day(last_day(calendar.first_day)) as hours,
    coalesce(own.m3s, 0) as m3s,
    own.m3s is not null as is_declared,
    plants.mw_per_m3s,
    plants.downstream,
    plants.storage_hm3,
    april_levels.april_hm3
from plants
cross join calendar
left join whole_years as own on plants.plant = own.plant and calendar.month = own.month
left join april_levels on plants.plant = april_levels.plant
