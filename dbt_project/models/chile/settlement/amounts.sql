select
    month,
    agent,
    concept,
    'capacity' as pool,
    {{ exact_sum(nan_if_missing('amount_usd')) }} as amount_usd
from {{ ref('capacity_balance') }}
where amount_usd is distinct from 0
group by month, agent, concept
