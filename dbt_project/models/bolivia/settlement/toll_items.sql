with

tolls as (
    select
        month,
        'generator_toll' as concept,
        agent,
        transmitter,
        'plant' as item_kind,
        plant as item,
        energy_mwh as quantity,
        'MWh' as quantity_unit,
        toll_usd
    from {{ ref('generator_tolls') }}
    where toll_usd != 0
    union all by name
    select
        month,
        'consumer_toll' as concept,
        agent,
        transmitter,
        'point' as item_kind,
        point as item,
        1000 * demand_mw as quantity,
        'kW-month' as quantity_unit,
        -{{ nan_if_missing('amount_usd') }} as toll_usd
    from {{ ref('consumer_tolls') }}
    union all by name
    select
        month,
        'offtrunk_toll' as concept,
        agent,
        transmitter,
        network,
        item_kind,
        item,
        energy_mwh as quantity,
        'MWh' as quantity_unit,
        toll_usd
    from {{ ref('offtrunk_tolls') }}
)

select
    month,
    agent,
    concept,
    concept as pool,
    item_kind,
    item,
    transmitter as counterparty,
    {{ exact_sum('quantity') }} as quantity,
    quantity_unit,
    true as is_charge,
    -{{ exact_sum('toll_usd') }} as amount_usd
from tolls
group by month, concept, agent, transmitter, item_kind, item, quantity_unit
union all
-- A transmitter's items are its networks. They name each payer, but none of its plants or points.
select
    month,
    transmitter as agent,
    concept,
    concept as pool,
    'network' as item_kind,
    network as item,
    tolls.agent as counterparty,
    {{ exact_sum('quantity') }} as quantity,
    quantity_unit,
    false as is_charge,
    {{ exact_sum('toll_usd') }} as amount_usd
from tolls
where {{ is_whole_market() }}
group by month, concept, tolls.agent, transmitter, network, quantity_unit
