with

fleet as (
    select * from {{ ref('fleet') }}
    where {{ is_ds62() }}
),

given as (
    {{ given_factors() }}
),

unit_years as (
    {{ highest_version(source('raw', 'unit_years'), ['unit', 'year'], 'capacity_factor') }}
),

-- DS 62 art. 29, 31 and 35. The table holds only the five years before.
worst as (
    select
        unit,
        min(main_fuel_availability) as main_fuel_availability,
        min(backup_fuel_availability) as backup_fuel_availability,
        min(capacity_factor) as capacity_factor,
        count(main_fuel_availability) as fuel_years,
        count(capacity_factor) as factor_years
    from unit_years
    group by unit
),

-- DS 62 art. 36: a unit with no statistics goes by what is known, which is a whole year's profile.
profiles as (
    select
        unit_number,
        {{ exact_sum('mw') }} / count(*) as mean_mw
    from {{ ref('profile_hours') }}
    where {{ is_ds62() }}
    group by unit_number
    having count(*) = (select count(*) from {{ ref('year_hours') }})
),

rivers as (
    select distinct plant from {{ source('raw', 'inflow_history') }}
    where plant in (select plants.plant from {{ ref('plant_days') }} as plants)
),

-- DS 70, first transitory article: ten years from the month after its publication.
storage_table as (
    select
        greatest(
            least(last_day, date '2034-06-30') - greatest(first_day, date '2024-07-01') + 1, 0
        ) / (last_day - first_day + 1) as year_share
    from {{ ref('year_bounds') }}
)

select
    fleet.unit,
    fleet.area,
    fleet.unit_kind,
    fleet.plant,
    fleet.capacity_mw,
    fleet.own_use_pct,
    case
        when given.initial_mw is not null then 'given'
        when fleet.unit_kind = 'storage' then 'storage'
        when fleet.unit_kind = 'hydro' and rivers.plant is not null then 'inflows'
        when fleet.unit_kind in ('thermal', 'import') and worst.fuel_years > 0 then 'fuel'
        when worst.factor_years > 0 then 'capacity_factor'
        when fleet.unit_kind in ('thermal', 'import') or fleet.capacity_mw = 0 then 'fuel'
        when profiles.mean_mw is not null then 'profile'
    end as method,
    given.initial_mw as given_mw,
    cast(case method
        when 'fuel' then coalesce(worst.fuel_years, 0)
        when 'capacity_factor' then worst.factor_years
    end as integer) as years,
    worst.main_fuel_availability,
    fleet.backup_capacity_mw,
    worst.backup_fuel_availability,
    coalesce(worst.capacity_factor, profiles.mean_mw / nullif(fleet.capacity_mw, 0))
        as capacity_factor,
    fleet.storage_mwh,
    fleet.efficiency,
    if(method = 'storage', storage_table.year_share, null) as table_share,
    fleet.file,
    fleet.row_number
from fleet
cross join storage_table
left join given on fleet.unit = given.unit
left join worst on fleet.unit = worst.unit
left join profiles on fleet.unit_number = profiles.unit_number
left join rivers on fleet.plant = rivers.plant
