{# The data test `grain`: the columns are filled, and no two rows agree on them all. #}
{% macro test_grain(model, columns, optional_columns=[]) -%}
    select {{ (columns + optional_columns) | join(', ') }}
    from {{ model }}
    group by {{ (columns + optional_columns) | join(', ') }}
    having count(*) > 1 or {{ columns | join(' is null or ') }} is null
{%- endmacro %}
