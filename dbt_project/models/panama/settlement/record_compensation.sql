{% set queue = 'partition by interval_end_utc, agent order by start_utc, record' %}

with

record_hours as (select * from {{ ref('record_hours') }}),

units as (select * from {{ ref('unit_hours') }}),

prices as (select * from {{ ref('hour_prices') }}),

positions as (select * from {{ ref('spot_positions') }}),

-- MGO 8.4: a displaced unit claims what its owner had to buy.
priced as (
    select
        record_hours.*,
        units.agent,
        if(record_hours.is_tested_unit, 0, units.variable_cost_usd_mwh) as variable_cost_usd_mwh,
        units.start_cost_usd,
        prices.price_usd_mwh,
        greatest(-positions.position_mwh, 0) as purchased_mwh,
        greatest(positions.position_mwh, 0) as spot_sale_mwh,
        case
            when record_hours.code != 'K' or record_hours.hours = 0 then 0
            else coalesce(record_hours.mw * record_hours.hours, purchased_mwh)
        end as displaced_mwh
    from record_hours
    inner join prices on record_hours.interval_end_utc = prices.interval_end_utc
    left join units
        on record_hours.interval_end_utc = units.interval_end_utc and record_hours.unit = units.unit
    left join positions
        on units.interval_end_utc = positions.interval_end_utc and units.agent = positions.agent
),

served as (
    select
        *,
        case
            when code = 'K' then {{ first_served('displaced_mwh', 'purchased_mwh', queue) }}
            -- MGO 2.1.4, 3.4 and 8.3: only energy placed on the spot market is compensated.
            when {{ setting('forced_energy', 'month') }} = 'spot_sales'
                then {{ first_served('forced_mwh', 'spot_sale_mwh', queue) }}
            else forced_mwh
        end as served_mwh,
        if(code = 'K', -1, 1) * (variable_cost_usd_mwh - price_usd_mwh) as shortfall_usd_mwh
    from priced
)

select
    {{ interval_of('served') }},
    served.record,
    served.unit,
    served.agent,
    served.code,
    served.agent_number,
    served.is_tested_unit,
    served.served_mwh as forced_mwh,
    served.variable_cost_usd_mwh,
    served.price_usd_mwh,
    case
        when served.is_tested_unit or served.served_mwh = 0 or served.shortfall_usd_mwh < 0 then 0
        else served.shortfall_usd_mwh * served.served_mwh
    end as compensation_usd,
    if(served.has_start and not served.is_tested_unit, served.start_cost_usd, 0) as start_cost_usd,
    served.file,
    served.row_number
from served
