{# How each meter counts in the grid's losses. #}
{% macro balance_signs() -%}
    select meter, valid_from, valid_to, if(kind = 'injection', 1, -1) as sign
    from {{ source('raw', 'meters') }}
    where backup_of is null and kind in ('injection', 'withdrawal')
{%- endmacro %}
