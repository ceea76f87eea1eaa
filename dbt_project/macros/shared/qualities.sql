{# The qualities of a reading, from best to worst. A gap with no estimate ranks last. #}
{% macro qualities() -%}
    ['metered', 'spread', 'backup', 'scada', 'interpolated', 'profile']
{%- endmacro %}


{% macro quality_rank(quality) -%}
    coalesce(list_position({{ qualities() }}, {{ quality }}), len({{ qualities() }}) + 1)
{%- endmacro %}


{% macro quality_of_rank(rank) -%}
    list_extract({{ qualities() }}, {{ rank }})
{%- endmacro %}
