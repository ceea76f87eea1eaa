{# Whose statement a meter's point is on. A withdrawal with a supplier is on the supplier's. #}
{% macro billed_agent(meters) -%}
    coalesce(if({{ meters }}.kind = 'withdrawal', {{ meters }}.supplier, null), {{ meters }}.agent)
{%- endmacro %}
