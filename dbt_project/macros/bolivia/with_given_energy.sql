{# A shadow market's referred `energy`, with what it is told that others' meters add to it. #}
{% macro with_given_energy(energy) -%}
    select energy.* replace (energy.referred_mwh + coalesce(given.mwh, 0) as referred_mwh)
    from {{ energy }} as energy
    left join (
        {{ highest_version(source('raw', 'given_energy'), ['point', 'interval_end_utc'], 'mwh') }}
    ) as given
        on energy.interval_end_utc = given.interval_end_utc and energy.point = given.point
{%- endmacro %}
