{# A setting's value in a month. In a definitive settlement, it may change along the year. #}
{% macro setting(name, month) -%}
    {%- set dated = var('from', {}) -%}
    {%- set sql = namespace(value="'" ~ var(name) ~ "'") -%}
    {#- SQLFluff's stand-in for a variable is no mapping. -#}
    {%- for day, changes in (dated if dated is mapping else {}) | dictsort if name in changes -%}
        {%- set parts = (month, day[:7], changes[name], sql.value) -%}
        {%- set sql.value = "if(%s >= '%s', '%s', %s)" % parts -%}
    {%- endfor -%}
    {{ 'cast(' ~ sql.value ~ ' as double)' if var(name) is number else sql.value }}
{%- endmacro %}
