{#
    The model declared_values, from two relations.

    `declarations` has every row ever given: quantity, subject, since, valid_to, value, file and
    row_number. `exposures` has a row for each day on which a subject's quantity is used, with the
    money that one unit of it moves on that day: quantity, subject, month, day and usd_per_unit.
#}
{% macro declared_values(declarations, exposures) -%}
    with

    given as (
        select distinct on (quantity, subject, since) * from {{ declarations }}
        where isfinite(value)
        order by quantity, subject, since, file, row_number
    ),

    in_order as (
        select
            *,
            coalesce(since, timestamp '1000-01-01') as starts,
            least(lead(since) over by_date, valid_to + 1, timestamp '9999-01-01') as ends,
            lag(value) over by_date as last_value,
            lag(value, 2) over by_date as value_before_last
        from given
        window by_date as (partition by quantity, subject order by since nulls first)
    ),

    used as (
        select
            declared.* exclude (starts, ends, valid_to),
            exposures.month,
            min(exposures.day) as first_day,
            max(exposures.day) as last_day,
            sum(
                exposures.usd_per_unit * date_diff(
                    'minute',
                    greatest(declared.starts, exposures.day),
                    least(declared.ends, exposures.day + 1)
                ) / 1440
            ) as usd_per_unit
        from in_order as declared
        inner join {{ exposures }} as exposures
            on declared.quantity = exposures.quantity and declared.subject = exposures.subject
        where declared.starts < exposures.day + 1 and declared.ends > exposures.day
        group by all
    )

    select
        *,
        if(
            count(distinct subject) over peers >= 3, median(nullif(value, 0)) over peers, null
        ) as peer_value
    from used
    window peers as (partition by quantity, month)
{%- endmacro %}


{# A table's rows as `declarations`. `values` maps each quantity to its expression. #}
{% macro declarations_in(relation, subject, values, since='valid_from') -%}
    select
        unnest({{ values | list }}) as quantity,
        {{ subject }} as subject,
        cast({{ since }} as timestamp) as since,
        valid_to,
        unnest([{{ values.values() | join(', ') }}]) as value,
        file,
        row_number
    from {{ relation }}
{%- endmacro %}


{# A relation's days as `exposures`. `rates` maps each quantity to its usd_per_unit. #}
{% macro exposures_in(relation, subject, rates) -%}
    select
        unnest({{ rates | list }}) as quantity,
        {{ subject }} as subject,
        month,
        day,
        unnest([{{ rates.values() | join(', ') }}]) as usd_per_unit
    from {{ relation }}
{%- endmacro %}
