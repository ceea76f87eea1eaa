{% macro interval_minutes() -%}
    {{ var('interval_minutes') }}
{%- endmacro %}


{# The end of the interval that holds an instant. One on a boundary is in the interval it ends. #}
{% macro end_of_interval(instant) -%}
    make_timestamp(
        cast(ceil(epoch({{ instant }}) / (60 * {{ interval_minutes() }})) as bigint)
        * 60000000 * {{ interval_minutes() }}
    )
{%- endmacro %}


{% macro local_to_utc(local_time) -%}
    timezone('UTC', timezone('{{ var("timezone") }}', {{ local_time }}))
{%- endmacro %}


{# The day's first instant, even where clocks skip midnight. #}
{% macro start_of_day(day) -%}
    {{ local_to_utc('cast(' ~ day ~ ' as timestamp)') }}
{%- endmacro %}


{% macro utc_to_local(utc_time) -%}
    timezone('{{ var("timezone") }}', timezone('UTC', {{ utc_time }}))
{%- endmacro %}


{# The columns that name an interval, taken from a relation that has them. #}
{% macro interval_of(relation) -%}
    {{ relation }}.month,
    {{ relation }}.day,
    {{ relation }}.interval_end,
    {{ relation }}.interval_end_utc
{%- endmacro %}


{# A calculation whose calendar runs into the future expects no readings there. #}
{% macro is_metered(day) -%}
    {{ day }} <= cast('{{ var("metered_until", "infinity") }}' as date)
{%- endmacro %}
