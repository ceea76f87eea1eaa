{# What is left for a claim on `available`, once the claims before it in `queue` are met. #}
{% macro first_served(claim, available, queue) -%}
    {%- set earlier = 'over (' ~ queue ~ ' rows between unbounded preceding and 1 preceding)' -%}
    {%- set remaining = available ~ ' - coalesce(' ~ exact_sum(claim, earlier) ~ ', 0)' -%}
    greatest(0, least({{ claim }}, {{ zero_if_negligible(remaining) }}))
{%- endmacro %}
