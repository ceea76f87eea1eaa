{#- A setting's value in a month. In a definitive settlement, it may change along the year. -#}
{% macro setting(name, default, month) -%}
    {%- set ns = namespace(value="'%s'" % var(name, default)) -%}
    {%- for day, changes in var('from', {}) | dictsort if name in changes -%}
        {%- set ns.value = "if(%s >= '%s', '%s', %s)" % (month, day[:7], changes[name], ns.value) -%}
    {%- endfor -%}
    {%- if default is number -%} cast({{ ns.value }} as double) {%- else -%} {{ ns.value }} {%- endif -%}
{%- endmacro %}
