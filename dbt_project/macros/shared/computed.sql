{#
    A table that a Python step wrote. The model `by` stands for that step in dbt's lineage. It is
    named only while dbt parses, so it leaves no trace in the compiled SQL.
#}
{% macro computed(table, by) -%}
    {%- if not execute -%} {{ ref(by) }} {%- endif -%}
    {{ source('computed', table) }}
{%- endmacro %}
