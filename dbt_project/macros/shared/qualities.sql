{# From best to worst. A reading that has no estimate either ranks after them all. #}
{% macro qualities() -%}
    ['metered', 'spread', 'backup', 'scada', 'interpolated', 'profile']
{%- endmacro %}


{% macro quality_rank(quality) -%}
    coalesce(list_position({{ qualities() }}, {{ quality }}), len({{ qualities() }}) + 1)
{%- endmacro %}


{% macro quality_of_rank(rank) -%}
    list_extract({{ qualities() }}, {{ rank }})
{%- endmacro %}
