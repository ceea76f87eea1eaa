{#
    A programme's table with one row for each `number` of `cases` and each subject. A row that names
    no scenario serves those in which the subject has none of its own. Then the highest version
    wins. Few cells are given twice, so only those are sorted.
#}
{% macro for_each_scenario(relation, cases, number, subject, details=[]) -%}
    {%- set key = number ~ ', ' ~ subject -%}
    {%- set columns = ([subject, 'version', 'mw'] + details) | join(', given.') -%}
    with spread as not materialized (
        select cases.{{ number }}, given.{{ columns }}, true as names_scenario
        from {{ relation }} as given
        inner join {{ cases }} as cases
            on given.period = cases.programme_period and given.scenario = cases.scenario
        union all
        select cases.{{ number }}, given.{{ columns }}, false as names_scenario
        from {{ relation }} as given
        inner join {{ cases }} as cases on given.period = cases.programme_period
        where given.scenario is null
    ),

    repeated as (
        select {{ key }} from spread
        group by {{ key }}
        having count(*) > 1
    )

    select spread.* from spread
    anti join repeated using ({{ key }})
    union all
    select spread.* from spread
    semi join repeated using ({{ key }})
    qualify row_number() over (
        partition by {{ key }}
        order by names_scenario desc, version desc nulls last, {{ (['mw'] + details) | join(', ') }}
    ) = 1
{%- endmacro %}
