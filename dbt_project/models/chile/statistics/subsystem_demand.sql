with

declared as (
    {{ declared_subsystems() }}
),

peaks as (
    {{ ds62_peak_demands() }}
),

costs as (select * from {{ ref('unit_costs') }}),

areas as (
    select
        area,
        count(*) as hours,
        count(*) filter (where is_control) as control_hours
    from {{ ref('subsystem_hours') }}
    group by area
),

fleets as (
    select
        area,
        count(*) as units
    from {{ ref('fleet') }}
    group by area
),

demands as (
    select
        area,
        count(*) as meters,
        {{ exact_sum('mw') }} as peak_demand_mw
    from {{ ref('peak_demand') }}
    group by area
)

select
    areas.area,
    coalesce(declared.import_limit_mw, if({{ is_ds62() }}, null, 0)) as import_limit_mw,
    declared.reference_unit,
    costs.cvp_usd_mwh as reference_cvp_usd_mwh,
    coalesce(fleets.units, 0) as units,
    coalesce(demands.meters, 0) as meters,
    areas.control_hours,
    least(if({{ is_ds62() }}, areas.hours, areas.control_hours), {{ var('peak_hours') }})
        as peak_hours,
    coalesce(peaks.peak_demand_mw, demands.peak_demand_mw, 0) as peak_demand_mw,
    {{ is_ds62() }} and declared.peak_demand_mw is not null as is_peak_given,
    declared.file,
    declared.row_number
from areas
left join declared on areas.area = declared.area
left join peaks on areas.area = peaks.area
left join costs on declared.reference_unit = costs.unit
left join fleets on areas.area = fleets.area
left join demands on areas.area = demands.area
