{# How each meter counts in the trunk grid's losses. A network counts by its boundary alone. #}
{% macro trunk_signs() -%}
    select
        meters.meter,
        meters.valid_from,
        meters.valid_to,
        if(meters.kind = 'injection', 1, -1) as sign
    from {{ source('raw', 'meters') }} as meters
    where
        meters.backup_of is null
        and if(
            meters.kind = 'boundary',
            meters.network in (select network from {{ ref('network_days') }} where parent is null),
            meters.meter in (
                select point from {{ ref('referred_energy') }}
                where network is null and not is_remainder
            )
        )
{%- endmacro %}
