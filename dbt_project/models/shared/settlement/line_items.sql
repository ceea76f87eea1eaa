with

-- A model that adds items joins this union. It may leave out the columns that it has no use for.
items as (
    select * from {{ ref('market_items') }}
    union all by name
    select * from {{ ref('other_charge_items') }}
    union all by name
    select
        cast(null as varchar) as item_kind,
        cast(null as varchar) as item,
        cast(null as varchar) as counterparty,
        cast(null as varchar) as detail,
        cast(null as double) as quantity,
        cast(null as varchar) as quantity_unit,
        false as is_charge
    where false
)

select
    month,
    agent,
    concept,
    item_kind,
    item,
    counterparty,
    detail,
    pool,
    quantity,
    if(quantity is null, null, quantity_unit) as quantity_unit,
    round(if(is_charge, -1, 1) * amount_usd / nullif(quantity, 0), 9) + 0 as rate,
    amount_usd + 0 as amount_usd
from {% if var('shadow', false) %}({{ shadow_items('items') }}){% else %}items{% endif %}
where amount_usd is distinct from 0 or (agent is not null and quantity is not null)
