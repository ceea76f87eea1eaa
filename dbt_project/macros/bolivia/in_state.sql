{#
    The rows of a registry that hold on each state's first day. Of rows that clash, the first is
    taken, and the input gate reports the clash.
#}
{% macro in_state(relation, subject) -%}
    select
        states.state_start,
        states.state_end,
        declared.* exclude (valid_from, valid_to)
    from {{ relation }} as declared
    inner join {{ ref('study_states') }} as states
        on {{ holds_on('declared', 'states.state_start') }}
    where declared.{{ subject }} is not null
    qualify row_number() over (
        partition by states.state_start, declared.{{ subject }}
        order by declared.valid_from desc nulls last, declared.file, declared.row_number
    ) = 1
{%- endmacro %}


{#
    NO 2 §15: each subject's declaration on the study's as-of date, or else its first later one.
    `details` tell one declaration's rows apart. `states` and `as_of` give other days than those.
#}
{% macro declared_as_of(relation, subject, details=[], states=none, as_of='as_of') -%}
    select
        states.state_start,
        declared.* exclude (valid_from, valid_to)
    from {{ relation }} as declared
    inner join {{ states or ref('study_states') }} as states
        on states.{{ as_of }} <= coalesce(declared.valid_to, cast('infinity' as date))
    qualify
        rank() over (
            partition by states.state_start, declared.{{ subject }}
            order by
                greatest(declared.valid_from, states.{{ as_of }}),
                declared.valid_from desc nulls last
        ) = 1
        and row_number() over (
            partition by
                states.state_start, declared.valid_from,
                declared.{{ ([subject] + details) | join(', declared.') }}
            order by declared.file, declared.row_number
        ) = 1
{%- endmacro %}


{#
    Each thermal unit's capacity by temperature, as declared for each state_start of `states`. As
    for the base cost, the band is that of the longest runs.
#}
{% macro declared_capacities(states) -%}
    select distinct state_start, unit, temperature_c, capacity_mw
    from ({{ declared_as_of(
        source('raw', 'thermal_curves'),
        'unit',
        ['run_hours_over', 'temperature_c', 'load_pct', 'fuel'],
        states,
        'state_start'
    ) }})
    qualify run_hours_over = max(run_hours_over) over (partition by state_start, unit)
{%- endmacro %}


{#
    1 for a row of the study itself, 2 for one of the forecast study that the final one repeats,
    3 for a row that serves all. Null for another study's.
#}
{% macro study_rank(row, states) -%}
    list_position([{{ states }}.study, {{ states }}.forecast_study, 'all'], {{ row }}.study)
{%- endmacro %}


{# One row for each `key` and forecast study: the study's own, and then the highest version. #}
{% macro of_study(relation, key) -%}
    select
        studies.forecast_study,
        studies.capacity_year,
        declared.*
    from {{ relation }} as declared
    inner join (
        select distinct study, forecast_study, capacity_year from {{ ref('study_states') }}
    ) as studies on {{ study_rank('declared', 'studies') }} is not null
    qualify row_number() over (
        partition by studies.forecast_study, declared.{{ key | join(', declared.') }}
        order by
            {{ study_rank('declared', 'studies') }},
            declared.version desc nulls last, declared.file, declared.row_number
    ) = 1
{%- endmacro %}


{#
    An area's rules on each state's first day. The study's own declaration replaces the whole of
    one that serves all, and a later declaration the whole of an earlier one.
#}
{% macro area_rules(relation, details=[]) -%}
    {%- set precedence -%}
        {{ study_rank('declared', 'states') }}, declared.valid_from desc nulls last
    {%- endset -%}
    select
        states.state_start,
        declared.* exclude (valid_from, valid_to)
    from {{ relation }} as declared
    inner join {{ ref('study_states') }} as states
        on {{ holds_on('declared', 'states.state_start') }}
        and {{ study_rank('declared', 'states') }} is not null
    qualify
        rank() over (partition by states.state_start, declared.area order by {{ precedence }}) = 1
        and row_number() over (
            partition by
                states.state_start, declared.{{ (['area'] + details) | join(', declared.') }}
            order by {{ precedence }}, declared.file, declared.row_number
        ) = 1
{%- endmacro %}
