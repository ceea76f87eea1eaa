with

subsystems as (select * from {{ ref('subsystem_demand') }}),

risk as (select * from {{ computed('subsystem_risk', by='assess_subsystems') }}),

imports as (select * from {{ computed('subsystem_imports', by='credit_units') }}),

fleets as (
    select
        area,
        {{ exact_sum('elcc_mw') }} as elcc_mw,
        {{ exact_sum('initial_mw * service_share') }} as initial_mw,
        {{ exact_sum('preliminary_mw') }} as preliminary_mw,
        min(scale_factor) as scale_factor,
        {{ exact_sum('sufficiency_mw') }} as sufficiency_mw
    from {{ ref('sufficiency') }}
    group by area
)

select
    subsystems.area,
    if({{ is_ds62() }}, null, '{{ var("sufficiency_metric") }}') as metric,
    if({{ is_ds62() }}, null, cast({{ var('sufficiency_target') }} as double)) as target,
    risk.lole_h,
    risk.eens_mwh,
    risk.capability_mw,
    subsystems.import_limit_mw,
    subsystems.peak_demand_mw,
    cast(subsystems.peak_hours as integer) as peak_hours,
    if({{ is_ds62() }}, null, coalesce(fleets.elcc_mw, 0)) as elcc_mw,
    coalesce(fleets.elcc_mw, 0) - risk.capability_mw as required_mw,
    coalesce(fleets.initial_mw, 0) as initial_mw,
    coalesce(fleets.preliminary_mw, 0) as preliminary_mw,
    fleets.scale_factor,
    coalesce(fleets.sufficiency_mw, 0) as sufficiency_mw,
    coalesce(fleets.initial_mw, 0)
    / nullif(greatest(subsystems.peak_demand_mw - coalesce(imports.import_mw, 0), 0), 0) as margin,
    -- With no demand the margin has no bound.
    case
        -- DS 62 art. 63. Its formula for a lower margin is missing from the text at hand.
        when {{ is_ds62() }} then if(round(margin, 9) <= 1.25, null, 0.1)
        -- Draft IV.3
        when margin < 1 then 0.35 - 0.2 * margin
        when margin <= 1.2 then greatest(0.9 - 0.75 * margin, 0)
        else 0
    end as mrt,
    subsystems.reference_unit,
    subsystems.reference_cvp_usd_mwh,
    risk.covered_share,
    imports.import_mw,
    '{{ var("regulation") }}' as regulation
from subsystems
left join risk on subsystems.area = risk.area
left join imports on subsystems.area = imports.area
left join fleets on subsystems.area = fleets.area
