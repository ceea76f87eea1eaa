with

-- A row that is given twice counts once, and the input gate says so.
charges as (
    select distinct
        month,
        from_agent,
        to_agent,
        label,
        reason,
        amount_usd * {{ share_so_far() }} as due_usd
    from {{ source('raw', 'other_charges') }}
),

sides as (
    select
        month,
        label,
        reason,
        unnest([from_agent, to_agent]) as agent,
        unnest([to_agent, from_agent]) as counterparty,
        unnest([-due_usd, due_usd]) as amount_usd
    from charges
)

select
    month,
    agent,
    'other_charge' as concept,
    'other_charge' as pool,
    'charge' as item_kind,
    label as item,
    counterparty,
    reason as detail,
    {{ exact_sum(nan_if_missing('amount_usd')) }} as amount_usd
from sides
group by month, agent, label, counterparty, reason
