{# Each instant at which a unit's declared cost changes. It is null where no row holds. #}
{% macro cost_steps(costs) -%}
    with

    declared as (
        select
            unit,
            coalesce(valid_from_utc, cast('-infinity' as timestamp)) as since_utc,
            {{ local_to_utc('cast(valid_to + 1 as timestamp)') }} as until_utc,
            usd_mwh,
            start_cost_usd,
            file,
            row_number
        from {{ costs }}
        where unit is not null
        qualify row_number() over (partition by unit, valid_from_utc order by file, row_number) = 1
    ),

    -- Where a row runs out and no other begins, an older one may hold again.
    lapses as (
        select
            unit,
            until_utc as lapse_utc
        from declared
        where until_utc is not null
        except
        select
            unit,
            since_utc as lapse_utc
        from declared
    )

    select
        unit,
        since_utc,
        usd_mwh,
        start_cost_usd,
        file,
        row_number
    from declared
    where until_utc is null or until_utc > since_utc
    union all
    select
        lapses.unit,
        lapses.lapse_utc as since_utc,
        declared.usd_mwh,
        declared.start_cost_usd,
        declared.file,
        declared.row_number
    from lapses
    left join declared
        on
            lapses.unit = declared.unit
            and lapses.lapse_utc > declared.since_utc
            and lapses.lapse_utc < coalesce(declared.until_utc, cast('infinity' as timestamp))
    qualify row_number() over (
        partition by lapses.unit, lapses.lapse_utc order by declared.since_utc desc
    ) = 1
{%- endmacro %}
