with

energy as (
    {{ itemised_energy() }}
),

prices as (
    select distinct
        interval_end_utc,
        price_usd_mwh
    from {{ ref('node_prices') }}
),

plants as (select * from {{ ref('unit_plants') }}),

charges as (select * from {{ ref('forced_charges') }}),

-- The parts of each agent's spot position. A contract's other party is owed nothing here.
flows as (
    select
        month,
        interval_end_utc,
        agent,
        item_kind,
        item,
        referred_mwh as mwh
    from energy
    union all by name
    select
        month,
        interval_end_utc,
        unnest([buyer, seller]) as agent,
        'contract' as item_kind,
        contract as item,
        unnest([seller, buyer]) as detail,
        unnest([energy_mwh, -energy_mwh]) as mwh
    from {{ ref('contract_energy') }}
),

-- What a consumer bears for its withdrawals is shared among its points, hour by hour.
point_shares as (
    select
        interval_end_utc,
        agent,
        point,
        referred_mwh
        / {{ exact_sum('referred_mwh', 'over (partition by interval_end_utc, agent)') }} as share
    from energy
    where direction = 'withdrawal' and referred_mwh > 0
),

consumer_charges as (
    select
        month,
        interval_end_utc,
        agent,
        concept,
        {{ exact_sum(nan_if_missing('amount_usd')) }} as amount_usd
    from charges
    where basis = 'withdrawn_mwh'
    group by month, interval_end_utc, agent, concept
),

-- What is earned and what is charged come from different models, so that the result gate can
-- compare them.
entries as (
    select
        flows.*,
        'spot_energy' as concept,
        if(flows.item_kind = 'point', -1, 1) * flows.mwh * prices.price_usd_mwh as amount_usd
    from flows
    left join prices on flows.interval_end_utc = prices.interval_end_utc
    union all by name
    select
        month,
        agent,
        'spot_energy' as concept,
        position_mwh as mwh,
        amount_usd
    from {{ ref('spot_positions') }}
    where agent = 'MARKET'
    union all by name
    select
        earned.month,
        earned.agent,
        earned.concept,
        if(earned.unit is null, 'record', 'plant') as item_kind,
        coalesce(plants.plant, earned.unit) as item,
        nullif(earned.forced_mwh, 0) as mwh,
        earned.compensation_usd + earned.start_cost_usd as amount_usd
    from {{ ref('forced_compensation') }} as earned
    left join plants on earned.month = plants.month and earned.unit = plants.unit
    union all by name
    select
        consumer_charges.month,
        consumer_charges.agent,
        consumer_charges.concept,
        'point' as item_kind,
        point_shares.point as item,
        consumer_charges.amount_usd * point_shares.share as amount_usd
    from consumer_charges
    left join point_shares
        on
            consumer_charges.interval_end_utc = point_shares.interval_end_utc
            and consumer_charges.agent = point_shares.agent
    union all by name
    select
        month,
        agent,
        concept,
        'record' as item_kind,
        if(basis = 'purchased_mwh', null, record) as item,
        amount_usd
    from charges
    where basis != 'withdrawn_mwh'
    union all by name
    select
        month,
        unnest([payer, payee]) as agent,
        'test_agreement' as concept,
        'record' as item_kind,
        record as item,
        unnest([payee, payer]) as counterparty,
        unnest([-amount_usd, amount_usd]) as amount_usd
    from {{ ref('test_transfers') }}
)

select
    month,
    agent,
    concept,
    concept as pool,
    item_kind,
    item,
    counterparty,
    detail,
    {{ exact_sum('mwh') }} as quantity,
    'MWh' as quantity_unit,
    item_kind = 'point' as is_charge,
    {{ exact_sum(nan_if_missing('amount_usd')) }} as amount_usd
from entries
group by month, agent, concept, item_kind, item, counterparty, detail
