select
    month,
    agent,
    'energy' as concept,
    'energy' as pool,
    'point' as item_kind,
    meter as item,
    {{ exact_sum('energy_mwh') }} as quantity,
    'MWh' as quantity_unit,
    kind = 'withdrawal' as is_charge,
    if(is_charge, -1, 1) * quantity * {{ setting('price_usd_mwh', 'month') }} as amount_usd
from {{ ref('meter_energy') }}
group by month, agent, meter, kind
