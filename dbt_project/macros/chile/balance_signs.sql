{# Only withdrawals are metered, so there are no losses for a meter to count in. #}
{% macro balance_signs() -%}
    select meter, valid_from, valid_to, 0 as sign
    from {{ source('raw', 'meters') }}
    where false
{%- endmacro %}
