{% set years = 5 if var('elcc_mean') == 'five_years' else 'count(*)' %}

with

fleet as (select * from {{ ref('fleet') }}),

statistics as (select * from {{ ref('unit_statistics') }}),

factors as (select * from {{ ref('efficiency_factors') }}),

subsystems as (select * from {{ ref('subsystem_demand') }}),

this_year as (select * from {{ computed('unit_elcc', by='assess_subsystems') }}),

contributions as (select * from {{ computed('unit_contributions', by='credit_units') }}),

imports as (select * from {{ computed('subsystem_imports', by='credit_units') }}),

five_years as (
    select
        unit,
        {{ nan_if_missing('elcc_mw') }} as elcc_mw
    from this_year
    union all
    select
        earlier.unit,
        earlier.elcc_mw
    from {{ ref('earlier_capacity') }} as earlier
    inner join {{ ref('year_bounds') }} as bounds on earlier.year >= year(bounds.first_day) - 4
    where earlier.elcc_mw is not null and not {{ is_ds62() }}
),

means as (
    select
        unit,
        cast(count(*) as integer) as elcc_years,
        {{ exact_sum('elcc_mw') }} / {{ years }} as mean_elcc_mw
    from five_years
    group by unit
),

-- Draft IV.1 and IV.2. A unit counts for its share of the year in service (DS 62 art. 17 and 57).
-- Under DS 62 there is no ELCC, and art. 49 to 57 have given each unit its contribution.
preliminary as (
    select
        fleet.unit,
        fleet.agent,
        fleet.node,
        fleet.area,
        fleet.unit_kind,
        if({{ is_ds62() }}, null, fleet.role) as role,
        fleet.unit_group,
        fleet.capacity_mw,
        statistics.ifor,
        statistics.equivalent_mw,
        this_year.elcc_mw,
        this_year.elcc_method,
        this_year.elcc_error_mw,
        means.elcc_years,
        means.mean_elcc_mw,
        if(
            {{ is_ds62() }},
            contributions.initial_mw,
            least(statistics.equivalent_mw, means.mean_elcc_mw)
        ) as initial_mw,
        fleet.own_use_pct / 100 as own_use_share,
        statistics.maintenance_share,
        factors.cvp_usd_mwh,
        factors.efficiency_factor,
        factors.efficiency_rule,
        coalesce(contributions.service_share, fleet.service_share) as service_share,
        if(
            {{ is_ds62() }},
            {{ nan_if_missing('contributions.preliminary_mw') }},
            least(statistics.equivalent_mw, means.mean_elcc_mw) * (1 - own_use_share)
            * (1 - statistics.maintenance_share) * factors.efficiency_factor * fleet.service_share
        ) as preliminary_mw,
        contributions.offer_mw,
        fleet.unit_name,
        fleet.file,
        fleet.row_number
    from fleet
    inner join statistics on fleet.unit = statistics.unit
    left join factors on fleet.unit = factors.unit
    left join this_year on fleet.unit = this_year.unit
    left join means on fleet.unit = means.unit
    left join contributions on fleet.unit = contributions.unit
    where {{ is_ds62() }} or (this_year.unit is not null and factors.unit is not null)
),

-- DS 62 art. 59
scaled as (
    select
        preliminary.*,
        greatest(subsystems.peak_demand_mw - coalesce(imports.import_mw, 0), 0) / nullif(
            {{ exact_sum('preliminary.preliminary_mw', 'over (partition by preliminary.area)') }}, 0
        ) as scale_factor
    from preliminary
    inner join subsystems on preliminary.area = subsystems.area
    left join imports on preliminary.area = imports.area
)

select
    *,
    -- A number that is missing must not pass for the maximum power. DS 62 does not cut to that.
    if(
        isfinite(preliminary_mw * coalesce(scale_factor, 0)),
        least(preliminary_mw * coalesce(scale_factor, 0), if({{ is_ds62() }}, null, capacity_mw)),
        cast('nan' as double)
    ) as sufficiency_mw
from scaled
