with lines as (
    select
        agent,
        month,
        concept,
        amount_usd as exact_usd,
        0 as stated_usd
    from line_items
    where isfinite(amount_usd)
    union all
    select
        agent,
        month,
        concept,
        0 as exact_usd,
        amount_usd as stated_usd
    from statement_lines
),

entries as (
    select
        agent,
        month,
        abs(sum(stated_usd) - fsum(exact_usd)) as moved_usd,
        sum(stated_usd) as net_usd,
        0 as received_usd
    from lines
    group by agent, month, concept
    union all
    select
        unnest([payer, payee]) as agent,
        month,
        0 as moved_usd,
        0 as net_usd,
        unnest([-amount_usd, amount_usd]) as received_usd
    from payments
)

select
    agent as subject,
    month,
    round(max(moved_usd), 5) as rounding_usd,
    sum(net_usd)::double as statement_usd,
    sum(received_usd)::double as payments_usd
from entries
group by agent, month
