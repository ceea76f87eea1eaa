{# A code of forced generation is a letter, and perhaps an agent's number: C12. #}
{% macro code_letter(code) -%}
    upper(left(trim({{ code }}), 1))
{%- endmacro %}


{% macro code_number(code) -%}
    nullif(upper(replace(trim({{ code }})[2:], ' ', '')), '')
{%- endmacro %}
