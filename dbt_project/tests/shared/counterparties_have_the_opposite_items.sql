select
    month,
    concept,
    least(agent, counterparty) as one_agent,
    greatest(agent, counterparty) as other_agent
from {{ ref('line_items') }}
where counterparty is not null and agent is not null and {{ is_whole_market() }}
group by month, concept, one_agent, other_agent
having isfinite(fsum(amount_usd)) and abs(fsum(amount_usd)) > 1e-6 + 1e-12 * sum(abs(amount_usd))
