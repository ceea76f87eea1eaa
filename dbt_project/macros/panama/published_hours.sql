{# A shadow market's prices and rates. An hour has one of each, whichever node it is given for. #}
{% macro published_hours() -%}
    select distinct on (interval_end_utc) * from ({{ published_prices() }})
    where usd_mwh is not null
    order by interval_end_utc, node
{%- endmacro %}


{# The rows of forced_charges that the `payers` of a shadow market owe at the published rates. #}
{% macro published_charges(payers) -%}
    select
        {{ interval_of('calendar') }},
        replace(rates.heading, '_usd_mwh', '') as record,
        'published' as origin,
        upper(rates.heading[8]) as code,
        rates.heading[:8] as concept,
        payers.agent,
        payers.basis,
        payers.weight,
        -rates.usd_mwh * payers.weight as amount_usd
    from (
        unpivot (select interval_end_utc, columns('^forced_') from ({{ published_hours() }}))
        on columns('^forced_') into name heading value usd_mwh
    ) as rates
    inner join {{ payers }} as payers
        on
            rates.interval_end_utc = payers.interval_end_utc
            and payers.borne_by = if(contains(rates.heading, 'spot'), 'spot_buyers', 'consumers')
    inner join {{ source('raw', 'calendar') }} as calendar
        on rates.interval_end_utc = calendar.interval_end_utc
    where rates.usd_mwh != 0
{%- endmacro %}
