{# A series of readings of any length, as one energy for each meter and interval. #}
{% macro energy_by_interval(series) -%}
    with

    readings as not materialized (
        select * from {{ series }}
        where meter is not null and interval_end_utc is not null and minutes between 1 and 1440
    ),

    of_other_lengths as (
        select * from readings
        where minutes != {{ interval_minutes() }}
    ),

    to_convert as (
        {{ highest_version('of_other_lengths', ['meter', 'interval_end_utc', 'minutes'], 'mwh') }}
    ),

    spans as (
        select
            * exclude (interval_end_utc),
            interval_end_utc - to_minutes(minutes) as starts,
            interval_end_utc as ends
        from to_convert
    ),

    pieces as (
        select
            *,
            unnest(generate_series(
                {{ end_of_interval('starts + to_seconds(1)') }},
                {{ end_of_interval('ends') }},
                to_minutes({{ interval_minutes() }})
            )) as interval_end_utc
        from spans
    ),

    measured_pieces as (
        select
            *,
            date_diff(
                'minute',
                greatest(starts, interval_end_utc - to_minutes({{ interval_minutes() }})),
                least(ends, interval_end_utc)
            ) as minutes_inside
        from pieces
    ),

    -- An interval that its readings do not wholly cover has no value.
    converted as (
        select
            meter,
            interval_end_utc,
            case
                when sum(minutes_inside) filter (where mwh is not null) = {{ interval_minutes() }}
                    then {{ exact_sum('mwh * minutes_inside / minutes') }}
            end as mwh,
            bool_or(minutes_inside < minutes) as is_spread,
            max(version) as version,
            arg_max(file, ends) as file,
            arg_max(row_number, ends) as row_number
        from measured_pieces
        group by meter, interval_end_utc, minutes
    ),

    on_intervals as not materialized (
        select
            meter,
            interval_end_utc,
            mwh,
            false as is_spread,
            version,
            file,
            row_number
        from readings
        where minutes = {{ interval_minutes() }}
        union all
        select * from converted
    ),

    standing as (
        {{ highest_version('on_intervals', ['meter', 'interval_end_utc'], 'mwh') }}
    )

    select
        meter,
        interval_end_utc,
        mwh,
        is_spread,
        file,
        row_number
    from standing
    where mwh is not null
{%- endmacro %}
