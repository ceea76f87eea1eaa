{#
    One row of a series for each key: the highest version, even if its value is empty.
    Few keys repeat, so only those are sorted. A part of the key may be null.
#}
{% macro highest_version(relation, key, value) -%}
    {%- set columns = key | join(', ') -%}
    {%- set same_key -%}
        {% for column in key -%}
            series.{{ column }} is not distinct from repeated.{{ column }}
            {{- ' and ' if not loop.last }}
        {%- endfor %}
    {%- endset -%}
    with repeated as (
        select {{ columns }} from {{ relation }}
        group by {{ columns }}
        having count(*) > 1
    )

    select series.* from {{ relation }} as series
    anti join repeated on {{ same_key }}
    union all
    select series.* from {{ relation }} as series
    semi join repeated on {{ same_key }}
    qualify row_number() over (
        partition by {{ columns }}
        order by version desc nulls last, {{ value }} nulls last, file, row_number
    ) = 1
{%- endmacro %}
