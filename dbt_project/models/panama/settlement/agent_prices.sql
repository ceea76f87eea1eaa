-- Purchases and sales both count, as an agent's net position may be near nothing.
select
    month,
    agent,
    {{ exact_sum('abs(position_mwh)') }} as energy_mwh,
    {{ exact_sum('abs(position_mwh) * price_usd_mwh') }} as amount_usd,
    {{ exact_sum('abs(position_mwh) * price_usd_mwh') }} / energy_mwh as usd_mwh
from {{ ref('spot_positions') }}
where agent != 'MARKET'
group by month, agent
having energy_mwh >= 1
