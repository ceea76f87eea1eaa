with

-- What is earned and what is charged are added up apart, so that the result gate can compare them.
entries as (
    select
        month,
        agent,
        'spot_energy' as concept,
        amount_usd
    from {{ ref('spot_positions') }}
    union all
    select
        month,
        agent,
        concept,
        compensation_usd + start_cost_usd as amount_usd
    from {{ ref('forced_compensation') }}
    union all
    select
        month,
        agent,
        concept,
        amount_usd
    from {{ ref('forced_charges') }}
    union all
    select
        month,
        unnest([payer, payee]) as agent,
        'test_agreement' as concept,
        unnest([-amount_usd, amount_usd]) as amount_usd
    from {{ ref('test_transfers') }}
)

select
    month,
    agent,
    concept,
    concept as pool,
    {{ exact_sum(nan_if_missing('amount_usd')) }} as amount_usd
from entries
where amount_usd is distinct from 0
group by month, agent, concept
