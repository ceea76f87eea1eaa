{# A day's shape is a list of its 24 hourly mean powers. These macros do the arithmetic on them. #}

{# The shape whose hours are an expression, in which # stands for the hour's place, 1 to 24. #}
{% macro by_hour(expression) -%}
    [{% for place in range(1, 25) -%}
        {{ expression | replace('#', place) }}{{ ', ' if not loop.last }}
    {%- endfor %}]
{%- endmacro %}


{% macro size_of(shape) -%}
    sqrt(list_dot_product({{ shape }}, {{ shape }}))
{%- endmacro %}


{# The shape as a clock that is so many hours ahead would stamp it. #}
{% macro stamped_later(shape, hours) -%}
    list_concat(
        list_slice({{ shape }}, (24 - {{ hours }}) % 24 + 1, 24),
        list_slice({{ shape }}, 1, (24 - {{ hours }}) % 24)
    )
{%- endmacro %}


{# Pearson's, from -1 to 1. It is null if either shape is flat. #}
{% macro correlation(one, other) -%}
    {{ co_moment(one, other) }}
    / nullif(sqrt(greatest({{ co_moment(one, one) }} * {{ co_moment(other, other) }}, 0)), 0)
{%- endmacro %}


{% macro co_moment(one, other) -%}
    round(
        list_dot_product({{ one }}, {{ other }})
        - list_sum({{ one }}) * list_sum({{ other }}) / 24,
        8
    )
{%- endmacro %}


{#
    Whether a day is among those that say what is usual for a month. Two weeks of earlier days are
    enough to judge the month from outside. With fewer, it is judged against itself.
#}
{% macro is_reference(is_earlier, partition) -%}
    (
        {{ is_earlier }}
        or count(*) filter (where {{ is_earlier }}) over (partition by {{ partition }}) < 14
    )
{%- endmacro %}
