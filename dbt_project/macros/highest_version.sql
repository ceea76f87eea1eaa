{#
    One row of a series for each key: the highest version, even if its value is empty.
    Few keys repeat, so only those are sorted.
#}
{% macro highest_version(relation, key, value) -%}
    {%- set columns = key | join(', ') -%}
    with repeated as (
        select {{ columns }} from {{ relation }}
        group by {{ columns }}
        having count(*) > 1
    )

    select series.* from {{ relation }} as series
    anti join repeated using ({{ columns }})
    union all
    select series.* from {{ relation }} as series
    semi join repeated using ({{ columns }})
    qualify row_number() over (
        partition by {{ columns }}
        order by version desc nulls last, {{ value }} nulls last, file, row_number
    ) = 1
{%- endmacro %}
