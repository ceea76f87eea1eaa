{% set rationing_cost = var('rationing_cost_usd_mwh') %}

with

units as (
    select
        fleet.unit,
        fleet.area,
        elcc.elcc_mw,
        costs.cvp_usd_mwh,
        subsystems.reference_unit,
        subsystems.reference_cvp_usd_mwh,
        risk.capability_mw
    from {{ ref('fleet') }} as fleet
    inner join {{ ref('unit_costs') }} as costs on fleet.unit = costs.unit
    inner join {{ ref('subsystem_demand') }} as subsystems on fleet.area = subsystems.area
    inner join {{ computed('subsystem_risk', by='assess_subsystems') }} as risk
        on fleet.area = risk.area
    left join {{ computed('unit_elcc', by='assess_subsystems') }} as elcc on fleet.unit = elcc.unit
),

merit_order as (
    select
        *,
        {{ exact_sum('elcc_mw', 'over (partition by area)') }} - capability_mw as required_mw,
        {{ exact_sum('elcc_mw', 'over (partition by area order by cvp_usd_mwh, unit)') }}
        - elcc_mw as ahead_mw
    from units
),

ruled as (
    select
        *,
        case
            when reference_unit is null then 'no_reference'
            when cvp_usd_mwh <= reference_cvp_usd_mwh then 'within_reference'
            when round(required_mw - ahead_mw, 6) > 0 then 'required'
            else 'formula'
        end as efficiency_rule
    from merit_order
)

-- Draft IV.2
select
    unit,
    cvp_usd_mwh,
    efficiency_rule,
    case
        when efficiency_rule != 'formula' then 1
        when cvp_usd_mwh >= {{ rationing_cost }} then 0
        else {{ nan_if_missing(
            '(' ~ rationing_cost ~ ' - cvp_usd_mwh) / (' ~ rationing_cost ~ ' - reference_cvp_usd_mwh)'
        ) }}
    end as efficiency_factor
from ruled
