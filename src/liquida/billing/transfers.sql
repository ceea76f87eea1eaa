-- Who owes whom, by month and pool. Each agent's transfers add up to its net in the pool.
with

nets as (
    select
        { 'month': month, 'pool': pool } as clearing,
        agent,
        cast(sum(amount_usd) * 100 as hugeint) as cents
    from {{ lines }}
    group by clearing, agent
),

-- In whole millionths of a dollar, as the statement's lines are before they are rounded.
items as (
    select
        { 'month': month, 'pool': pool } as clearing,
        agent,
        counterparty,
        cast(amount_usd as decimal(22, 6)) * 100 as exact_cents
    from {{ items }}
),

-- An item with a counterparty is owed to it. Both have the item, so the payer's side is enough.
named as (
    select
        clearing,
        agent as payer,
        counterparty as payee,
        cast(floor(-sum(exact_cents)) as hugeint) as whole_cents,
        -sum(exact_cents) - whole_cents as fraction
    from items
    where exact_cents < 0 and counterparty != agent
    group by clearing, agent, counterparty
),

-- The cents by which each agent's net exceeds its items, once the named ones are rounded down.
gaps as (
    select
        clearing,
        agent,
        round(sum(cents)) as cents
    from (
        from nets
        union all
        select clearing, agent, -exact_cents from items where counterparty is null
        union all
        select clearing, payer, whole_cents from named
        union all
        select clearing, payee, -whole_cents from named
    )
    group by clearing, agent
),

named_shares as (
    select
        payers.clearing,
        payers.agent as payer,
        payees.agent as payee,
        coalesce(named.whole_cents, 0) as whole_cents,
        named.fraction,
        -payers.cents as spare_cents,
        payees.cents as shortfall
    from (from gaps where (clearing, agent) in (select clearing, payer from named)) as payers
    inner join (from gaps where (clearing, agent) in (select clearing, payee from named)) as payees
        on payers.clearing = payees.clearing
    left join named
        on
            payers.clearing = named.clearing
            and payers.agent = named.payer
            and payees.agent = named.payee
),

direct as ({{ with_spare_cents('named_shares') }}),

-- The rest of the pool, with any cent that found no place on a named item.
rest as (
    select
        clearing,
        agent,
        sum(cents) as cents
    from (
        from nets
        union all
        select clearing, payer, cents from direct
        union all
        select clearing, payee, -cents from direct
    )
    group by clearing, agent
),

shared as ({{ pro_rata('rest') }})

select
    clearing.month,
    clearing.pool,
    payer,
    payee,
    {{ cents_as_usd('sum(cents)') }} as amount_usd
from (from direct union all from shared)
group by all
