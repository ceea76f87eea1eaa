with recursive

statement_lines as (select * from {{ ref('statement_lines') }}),

-- A month that does not add up to zero has no payments; the result gate stops it.
nets as (
    select
        month,
        agent,
        cast(sum(amount_usd) * 100 as hugeint) as cents
    from statement_lines
    group by month, agent
    qualify sum(cents) over (partition by month) = 0
),

debtors as (
    select
        month,
        agent as payer,
        -cents as debt,
        row_number() over (partition by month order by agent) as turn
    from nets
    where cents < 0
),

creditors as (
    select
        month,
        agent as payee,
        cents as credit,
        sum(cents) over (partition by month) as total
    from nets
    where cents > 0
),

floored as (
    select
        debtors.*,
        creditors.payee,
        creditors.credit,
        debtors.debt * creditors.credit // creditors.total as whole_cents,
        debtors.debt * creditors.credit % creditors.total as fraction
    from debtors
    inner join creditors on debtors.month = creditors.month
),

shares as (
    select
        *,
        debt - sum(whole_cents) over (partition by month, payer) as spare_cents,
        credit - sum(whole_cents) over (partition by month, payee) as shortfall
    from floored
),

-- Each debtor in turn gives its spare cents, one each, to the creditors that lack the most.
-- That order always leaves every creditor whole (Ryser's construction).
turns as (
    select
        month,
        cast(0 as bigint) as turn,
        payee,
        shortfall,
        0 as extra_cent
    from shares
    where turn = 1
    union all
    select
        shares.month,
        shares.turn,
        shares.payee,
        turns.shortfall - turns.extra_cent as shortfall,
        cast(row_number() over (
            partition by shares.month
            order by turns.shortfall - turns.extra_cent desc, shares.fraction desc, shares.payee asc
        ) <= shares.spare_cents as integer) as extra_cent
    from turns
    inner join shares
        on
            turns.month = shares.month
            and turns.payee = shares.payee
            and turns.turn + 1 = shares.turn
)

select
    shares.month,
    shares.payer,
    shares.payee,
    cast(
        cast(shares.whole_cents + turns.extra_cent as decimal(20, 0)) * 0.01 as decimal(18, 2)
    ) as amount_usd
from shares
inner join turns
    on shares.month = turns.month and shares.payee = turns.payee and shares.turn = turns.turn
where shares.whole_cents + turns.extra_cent > 0
order by shares.month, shares.payer, shares.payee
