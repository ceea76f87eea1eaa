{% set years = 5 if var('elcc_mean') == 'five_years' else 'count(*)' %}

with

fleet as (select * from {{ ref('fleet') }}),

statistics as (select * from {{ ref('unit_statistics') }}),

factors as (select * from {{ ref('efficiency_factors') }}),

subsystems as (select * from {{ ref('subsystem_demand') }}),

this_year as (select * from {{ computed('unit_elcc', by='assess_subsystems') }}),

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
    where earlier.elcc_mw is not null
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
preliminary as (
    select
        fleet.unit,
        fleet.agent,
        fleet.node,
        fleet.area,
        fleet.unit_kind,
        fleet.role,
        fleet.unit_group,
        fleet.capacity_mw,
        statistics.ifor,
        statistics.equivalent_mw,
        this_year.elcc_mw,
        this_year.elcc_method,
        this_year.elcc_error_mw,
        means.elcc_years,
        means.mean_elcc_mw,
        least(statistics.equivalent_mw, means.mean_elcc_mw) as initial_mw,
        fleet.own_use_pct / 100 as own_use_share,
        statistics.maintenance_share,
        factors.cvp_usd_mwh,
        factors.efficiency_factor,
        factors.efficiency_rule,
        fleet.service_share,
        initial_mw * (1 - own_use_share) * (1 - statistics.maintenance_share)
        * factors.efficiency_factor * fleet.service_share as preliminary_mw,
        fleet.file,
        fleet.row_number
    from fleet
    inner join statistics on fleet.unit = statistics.unit
    inner join factors on fleet.unit = factors.unit
    inner join this_year on fleet.unit = this_year.unit
    inner join means on fleet.unit = means.unit
),

-- DS 62 art. 59
scaled as (
    select
        preliminary.*,
        greatest(subsystems.peak_demand_mw, 0) / nullif(
            {{ exact_sum('preliminary.preliminary_mw', 'over (partition by preliminary.area)') }}, 0
        ) as scale_factor
    from preliminary
    inner join subsystems on preliminary.area = subsystems.area
)

select
    *,
    -- A number that is missing must not pass for the maximum power.
    if(
        isfinite(preliminary_mw * coalesce(scale_factor, 0)),
        least(preliminary_mw * coalesce(scale_factor, 0), capacity_mw),
        cast('nan' as double)
    ) as sufficiency_mw
from scaled
