{#
    The rows of a registry or declaration that hold on each settled day: for each subject, those
    with the latest valid_from. `details` tell one subject's rows apart. Of rows that clash, the
    first is taken, and the input gate reports the clash. `calendar` gives other days than those.
#}
{% macro in_force(relation, subject, details=[], calendar=none) -%}
    select
        days.month,
        days.day,
        declared.* exclude (valid_from, valid_to)
    from {{ relation }} as declared
    inner join (select distinct month, day from {{ calendar or ref('intervals') }}) as days
        on {{ holds_on('declared', 'days.day') }}
    where declared.{{ subject }} is not null
    qualify
        rank() over (
            partition by days.day, declared.{{ subject }}
            order by declared.valid_from desc nulls last
        ) = 1
        and row_number() over (
            partition by days.day, declared.{{ ([subject] + details) | join(', declared.') }}
            order by declared.valid_from desc nulls last, declared.file, declared.row_number
        ) = 1
{%- endmacro %}


{% macro holds_on(row, day) -%}
    {{ day }} >= coalesce({{ row }}.valid_from, cast('-infinity' as date))
    and {{ day }} <= coalesce({{ row }}.valid_to, cast('infinity' as date))
{%- endmacro %}
