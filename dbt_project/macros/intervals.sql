{% macro interval_minutes() -%}
    {{ var('interval_minutes', 15) }}
{%- endmacro %}


{# The end of the interval that holds an instant. One on a boundary is in the interval it ends. #}
{% macro end_of_interval(instant) -%}
    make_timestamp(
        cast(ceil(epoch({{ instant }}) / (60 * {{ interval_minutes() }})) as bigint)
        * 60000000 * {{ interval_minutes() }}
    )
{%- endmacro %}


{% macro local_to_utc(local_time) -%}
    timezone('UTC', timezone('{{ var("timezone", "UTC") }}', {{ local_time }}))
{%- endmacro %}


{% macro utc_to_local(utc_time) -%}
    timezone('{{ var("timezone", "UTC") }}', timezone('UTC', {{ utc_time }}))
{%- endmacro %}


{# The columns that name an interval, taken from a relation that has them. #}
{% macro interval_of(relation) -%}
    {{ relation }}.month,
    {{ relation }}.day,
    {{ relation }}.interval_end,
    {{ relation }}.interval_end_utc
{%- endmacro %}
