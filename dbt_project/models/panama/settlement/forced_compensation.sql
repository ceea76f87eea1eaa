{% set overcost_key = ['interval_end_utc', 'agent', 'code'] %}
{% set queue = 'partition by units.interval_end_utc, units.agent order by units.unit' %}

with

records as (select * from {{ ref('record_compensation') }}),

units as (
    select * from {{ ref('unit_hours') }}
    where is_part_hour
),

recorded as (
    select
        interval_end_utc,
        agent,
        {{ exact_sum('forced_mwh') }} as mwh
    from records
    group by interval_end_utc, agent
),

part_hours as (
    select
        {{ interval_of('units') }},
        units.unit,
        units.agent,
        units.variable_cost_usd_mwh,
        positions.position_mwh - coalesce(recorded.mwh, 0) as sale_left_mwh,
        -- MGO 5.4: energy with no record takes what the records have left of the spot sale.
        if(
            {{ setting('forced_energy', 'units.month') }} = 'spot_sales',
            {{ first_served('units.forced_mwh', 'sale_left_mwh', queue) }},
            units.forced_mwh
        ) as forced_mwh
    from units
    left join {{ ref('spot_positions') }} as positions
        on units.interval_end_utc = positions.interval_end_utc and units.agent = positions.agent
    left join recorded
        on units.interval_end_utc = recorded.interval_end_utc and units.agent = recorded.agent
),

prices as (select * from {{ ref('hour_prices') }}),

overcosts as (
    {{ highest_version(source('raw', 'import_overcosts'), overcost_key, 'usd') }}
),

hours_with_buyers as (
    select distinct interval_end_utc from {{ ref('hourly_payers') }}
    where borne_by = 'spot_buyers'
),

earned as (
    select
        *,
        'record' as origin
    from records
    union all by name
    select
        {{ interval_of('units') }},
        'scada:' || units.unit as record,
        'scada' as origin,
        units.unit,
        units.agent,
        'A' as code,
        units.forced_mwh,
        units.variable_cost_usd_mwh,
        prices.price_usd_mwh,
        (units.variable_cost_usd_mwh - prices.price_usd_mwh) * units.forced_mwh as compensation_usd,
        0 as start_cost_usd
    from part_hours as units
    inner join prices on units.interval_end_utc = prices.interval_end_utc
    union all by name
    select
        {{ interval_of('prices') }},
        concat_ws(':', 'import', overcosts.code, overcosts.agent) as record,
        'import' as origin,
        overcosts.agent,
        {{ code_letter('overcosts.code') }} as code,
        {{ code_number('overcosts.code') }} as agent_number,
        0 as forced_mwh,
        prices.price_usd_mwh,
        overcosts.usd as compensation_usd,
        0 as start_cost_usd,
        overcosts.file,
        overcosts.row_number
    from overcosts
    inner join prices on overcosts.interval_end_utc = prices.interval_end_utc
)

select
    earned.*,
    'forced_' || lower(earned.code) as concept,
    -- MGO 8.5.1
    case
        when earned.is_tested_unit then 'nobody'
        when earned.code not in ('A', 'B', 'F', 'M', 'N') then 'responsible'
        when earned.code in ('A', 'B') then 'consumers'
        when hours_with_buyers.interval_end_utc is null then 'consumers'
        when earned.code = 'F' then {{ setting('code_f_payers', 'earned.month') }}
        else 'spot_buyers'
    end as borne_by
from earned
left join hours_with_buyers on earned.interval_end_utc = hours_with_buyers.interval_end_utc
