with plants as (
    select * from plant_days
    where getvariable('regulation') = 'ds62'
    qualify day = max(day) over (partition by plant)
),

used as (
    select distinct plant from unit_resources
    where method = 'inflows'
),

statistics as (
    select
        plant,
        count(distinct year) as years,
        bool_or(is_declared) as is_declared,
        min(april_hm3) as april_hm3
    from hydrologies
    group by plant
),

-- The months at either end of the record need not make a whole year.
gaps as (
    select
        plant,
        date_diff('month', (min(month) || '-01')::date, (max(month) || '-01')::date) + 1
        - count(distinct month) as missing_months
    from raw.inflow_history
    group by plant
)

select
    plants.plant as subject,
    plants.downstream,
    plants.storage_hm3,
    statistics.april_hm3,
    plants.file,
    plants.row_number,
    coalesce(statistics.years, 0) as years,
    coalesce(gaps.missing_months, 0) as missing_months,
    (used.plant is not null and coalesce(statistics.years, 0) < 2)::int as lacks_years,
    coalesce(not statistics.is_declared and below.plant is not null, false)::int as gives_no_water,
    (used.plant is not null and plants.storage_hm3 > 0 and statistics.april_hm3 is null)::int
    * (coalesce(statistics.years, 0) > 0)::int as lacks_levels,
    coalesce(statistics.april_hm3 - 1.2 * plants.storage_hm3, 0) as excess_hm3
from plants
left join used on plants.plant = used.plant
left join used as below on plants.downstream = below.plant
left join statistics on plants.plant = statistics.plant
left join gaps on plants.plant = gaps.plant
