with

units as (
    select * from {{ ref('unit_intervals') }}
    where uplift_usd != 0
),

plants as (select * from {{ ref('unit_plants') }}),

-- What is earned and what is charged come from different models, so that the result gate can
-- compare them.
entries as (
    select
        units.month,
        units.agent,
        units.class || '_uplift' as concept,
        'plant' as item_kind,
        coalesce(plants.plant, units.unit) as item,
        units.energy_mwh,
        units.uplift_usd as amount_usd
    from units
    left join plants on units.month = plants.month and units.unit = plants.unit
    union all by name
    select
        month,
        agent,
        concept,
        'point' as item_kind,
        point as item,
        amount_usd
    from {{ ref('uplift_charges') }}
    union all by name
    select
        month,
        'MARKET' as agent,
        concept,
        -uplift_usd as amount_usd
    from {{ ref('uplift_pools') }}
    where bearer = 'account'
)

select
    month,
    agent,
    concept,
    concept as pool,
    item_kind,
    item,
    {{ exact_sum('energy_mwh') }} as quantity,
    'MWh' as quantity_unit,
    {{ exact_sum('amount_usd') }} as amount_usd
from entries
group by month, agent, concept, item_kind, item
