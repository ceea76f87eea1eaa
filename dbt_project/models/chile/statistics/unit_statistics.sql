with

fleet as (select * from {{ ref('fleet') }}),

spells as (select * from {{ ref('unit_spells') }}),

bounds as (select * from {{ ref('year_bounds') }}),

last_definitives as (
    select
        unit,
        arg_max(definitive_mw, year) as last_definitive_mw,
        arg_max(coalesce(equivalent_mw, definitive_mw), year) as last_equivalent_mw
    from {{ ref('earlier_capacity') }}
    group by unit
),

-- Strategic reserve changes only the equivalent power, so it is no record of availability.
recorded as (
    select distinct unit from {{ source('raw', 'unit_events') }}
    where state != 'strategic_reserve'
),

histories as (
    select
        unit,
        {{ exact_sum('hours') }} as history_hours,
        {{ exact_sum('if(is_called, hours, 0)') }} as called_failure_hours,
        {{ exact_sum('if(is_failed and not is_called, hours, 0)') }} as idle_failure_hours,
        {{ exact_sum('if(is_failed or is_maintained, 0, hours)') }} as available_hours,
        called_failure_hours * {{ var('failure_weight_called') }}
        + idle_failure_hours * {{ var('failure_weight_idle') }} as weighted_failure_hours,
        {{ utc_to_local('min(starts_utc)') }} + to_years(1)
        <= {{ utc_to_local('max(ends_utc)') }} as spans_a_year
    from spells
    where is_history
    group by unit
),

-- DS 62 art. 49
powers as (
    select
        spells.*,
        if(spells.is_failed or spells.is_maintained, 0, spells.hours) as working_hours,
        if(
            spells.is_reserve,
            least(0.6 * spells.capacity_mw, last_definitives.last_equivalent_mw),
            null
        ) as reserve_limit_mw,
        least(spells.capacity_mw, spells.derated_mw, reserve_limit_mw) as power_mw
    from spells
    left join last_definitives on spells.unit = last_definitives.unit
    where spells.is_in_service
),

years as (
    select
        unit,
        {{ exact_sum('power_mw * working_hours') }}
        / nullif({{ exact_sum('working_hours') }}, 0) as equivalent_mw,
        {{ exact_sum('if(is_maintained, hours, 0)') }} as maintenance_hours,
        {{ exact_sum('if(is_reserve, hours, 0)') }} as reserve_hours,
        min(reserve_limit_mw) as reserve_limit_mw
    from powers
    group by unit
)

-- Draft II.3
select
    fleet.unit,
    coalesce(histories.history_hours, 0) as history_hours,
    coalesce(histories.called_failure_hours, 0) as called_failure_hours,
    coalesce(histories.idle_failure_hours, 0) as idle_failure_hours,
    coalesce(histories.available_hours, 0) as available_hours,
    if(
        recorded.unit is not null
        and histories.spans_a_year
        and histories.weighted_failure_hours + histories.available_hours > 0,
        'events',
        'declared'
    ) as ifor_source,
    if(
        ifor_source = 'events',
        histories.weighted_failure_hours
        / (histories.weighted_failure_hours + histories.available_hours),
        coalesce(fleet.forced_outage_rate, 0)
    ) as ifor,
    coalesce(years.equivalent_mw, 0) as equivalent_mw,
    years.maintenance_hours / date_diff('hour', bounds.starts_utc, bounds.ends_utc)
        as maintenance_share,
    years.reserve_hours,
    years.reserve_limit_mw,
    last_definitives.last_definitive_mw,
    last_definitives.last_equivalent_mw
from fleet
cross join bounds
left join recorded on fleet.unit = recorded.unit
left join histories on fleet.unit = histories.unit
left join years on fleet.unit = years.unit
left join last_definitives on fleet.unit = last_definitives.unit
