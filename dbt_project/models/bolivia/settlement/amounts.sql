with

energy_amounts as (select * from {{ ref('energy_amounts') }}),

capacity_amounts as (select * from {{ ref('capacity_amounts') }}),

unit_intervals as (select * from {{ ref('unit_intervals') }}),

uplift_pools as (select * from {{ ref('uplift_pools') }}),

uplift_charges as (select * from {{ ref('uplift_charges') }}),

toll_charges as (select * from {{ ref('toll_charges') }}),

-- What is paid and what is charged are added up apart, so that the result gate can compare them.
pools_of_their_own as (
    select
        month,
        agent,
        class || '_uplift' as concept,
        uplift_usd as amount_usd
    from unit_intervals
    where uplift_usd != 0
    union all
    select
        month,
        agent,
        concept,
        amount_usd
    from uplift_charges
    union all
    select
        month,
        'MARKET' as agent,
        concept,
        -uplift_usd as amount_usd
    from uplift_pools
    where bearer = 'account'
    union all
    select
        month,
        transmitter as agent,
        concept,
        toll_usd as amount_usd
    from toll_charges
    union all
    select
        month,
        agent,
        concept,
        -toll_usd as amount_usd
    from toll_charges
)

select
    month,
    agent,
    concept,
    'energy' as pool,
    amount_usd
from energy_amounts
union all
select
    month,
    agent,
    concept,
    pool,
    amount_usd
from capacity_amounts
union all
select
    month,
    agent,
    concept,
    concept as pool,
    {{ exact_sum('amount_usd') }} as amount_usd
from pools_of_their_own
group by month, agent, concept
