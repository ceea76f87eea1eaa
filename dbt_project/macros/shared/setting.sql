{#- A setting's value in a month. In a definitive settlement, it may change along the year. -#}
{% macro setting(name, month) -%}
    {%- set ns = namespace(value="'%s'" % var(name)) -%}
    {%- for day, changes in var('from', {}) | dictsort if name in changes -%}
        {%- set ns.value = "if(%s >= '%s', '%s', %s)" % (month, day[:7], changes[name], ns.value) -%}
    {%- endfor -%}
    {%- if var(name) is number -%} cast({{ ns.value }} as double) {%- else -%} {{ ns.value }} {%- endif -%}
{%- endmacro %}
