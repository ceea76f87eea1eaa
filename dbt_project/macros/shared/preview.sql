{# A preview bills its month up to the day `previewed_until`. Any other run bills whole months. #}
{% macro is_previewed(day) -%}
    {{ day }} <= cast('{{ var("previewed_until", "infinity") }}' as date)
{%- endmacro %}


{# The share of a monthly amount that is due: all of it, or in a preview that of the days so far. #}
{% macro share_so_far() -%}
    {%- set until = var('previewed_until', none) -%}
    {%- if until -%} (day(date '{{ until }}') / day(last_day(date '{{ until }}')))
    {%- else -%} 1
    {%- endif -%}
{%- endmacro %}
