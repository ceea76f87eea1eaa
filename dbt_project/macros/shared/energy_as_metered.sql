{# The model referred_energy of a market with no networks off the trunk. #}
{% macro energy_as_metered() -%}
    select
        month,
        day,
        interval_end,
        interval_end_utc,
        meter as point,
        agent,
        node,
        case when kind = 'injection' then unit end as unit,
        kind as direction,
        energy_mwh as metered_mwh,
        energy_mwh as referred_mwh,
        quality
    from {{ ref('meter_energy') }}
    where kind in ('injection', 'withdrawal')
{%- endmacro %}
