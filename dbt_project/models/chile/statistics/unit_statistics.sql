with

fleet as (select * from {{ ref('fleet') }}),

spells as (
    select
        *,
        if(is_absent, 0, hours) as counted_hours
    from {{ ref('unit_spells') }}
),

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

given as (
    {{ given_factors() }}
),

-- DS 62 art. 55. A unit that is older than the five years has been observed for all of them.
ages as (
    select
        units.unit,
        if(
            bool_and(coalesce(units.valid_from > bounds.first_day - to_years(4), false)),
            greatest(date_sub(
                'year', min(units.valid_from), {{ utc_to_local('min(bounds.history_ends_utc)') }}
            ), 0),
            5
        ) as years_observed
    from {{ source('raw', 'units') }} as units
    cross join bounds
    where {{ is_ds62() }}
    group by units.unit
),

-- DS 62 art. 21: the hours of a long failure count for nothing.
histories as (
    select
        unit,
        {{ exact_sum('hours') }} as history_hours,
        {{ exact_sum('if(is_called, counted_hours, 0)') }} as called_failure_hours,
        {{ exact_sum('if(is_failed and not is_called, counted_hours, 0)') }} as idle_failure_hours,
        {{ exact_sum('if(is_failed or is_maintained, 0, counted_hours)') }} as available_hours,
        {{ exact_sum('if(is_failed or is_maintained or is_idle or is_reserve, 0, counted_hours)') }}
            as operating_hours,
        -- DS 62 art. 53, or draft II.3
        if(
            {{ is_ds62() }},
            called_failure_hours + idle_failure_hours,
            called_failure_hours * {{ var('failure_weight_called') }}
            + idle_failure_hours * {{ var('failure_weight_idle') }}
        ) as off_hours,
        off_hours
        / nullif(off_hours + if({{ is_ds62() }}, operating_hours, available_hours), 0) as rate,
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
        if(spells.is_failed or spells.is_maintained, 0, spells.counted_hours) as working_hours,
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
        {{ exact_sum('if(is_maintained, counted_hours, 0)') }} as maintenance_hours,
        {{ exact_sum('if(is_reserve, hours, 0)') }} as reserve_hours,
        min(reserve_limit_mw) as reserve_limit_mw
    from powers
    group by unit
)

select
    fleet.unit,
    coalesce(histories.history_hours, 0) as history_hours,
    coalesce(histories.called_failure_hours, 0) as called_failure_hours,
    coalesce(histories.idle_failure_hours, 0) as idle_failure_hours,
    coalesce(histories.available_hours, 0) as available_hours,
    case
        when given.ifor is not null then 'given'
        when recorded.unit is null or histories.rate is null or not histories.spans_a_year
            then 'declared'
        when ages.years_observed < 5 then 'blended'
        else 'events'
    end as ifor_source,
    case ifor_source
        when 'given' then given.ifor
        when 'events' then histories.rate
        when 'declared' then coalesce(fleet.forced_outage_rate, 0)
        else (
            ages.years_observed * histories.rate
            + (5 - ages.years_observed) * coalesce(fleet.forced_outage_rate, 0)
        ) / 5
    end as ifor,
    coalesce(given.equivalent_mw, years.equivalent_mw, 0) as equivalent_mw,
    coalesce(
        given.maintenance_share,
        years.maintenance_hours / date_diff('hour', bounds.starts_utc, bounds.ends_utc)
    ) as maintenance_share,
    years.reserve_hours,
    years.reserve_limit_mw,
    last_definitives.last_definitive_mw,
    last_definitives.last_equivalent_mw,
    if({{ is_ds62() }}, coalesce(histories.operating_hours, 0), null) as operating_hours,
    cast(ages.years_observed as integer) as years_observed
from fleet
cross join bounds
left join given on fleet.unit = given.unit
left join ages on fleet.unit = ages.unit
left join recorded on fleet.unit = recorded.unit
left join histories on fleet.unit = histories.unit
left join years on fleet.unit = years.unit
left join last_definitives on fleet.unit = last_definitives.unit
