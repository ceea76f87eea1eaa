with stated as (
    select distinct on (month, agent, concept) * from raw.operator_lines
),

ours as (
    select lines.* from statement_lines as lines
    semi join stated on lines.month = stated.month and lines.agent = stated.agent
)

select
    coalesce(stated.agent, ours.agent) as subject,
    coalesce(stated.month, ours.month) as month,
    coalesce(stated.concept, ours.concept) as concept,
    stated.file,
    stated.row_number,
    coalesce(stated.amount_usd, 0) as stated_usd,
    coalesce(ours.amount_usd, 0)::double as own_usd,
    round(abs(own_usd - stated_usd), 2) as gap_usd,
    gap_usd as at_stake_usd
from stated
full join ours
    on stated.month = ours.month and stated.agent = ours.agent and stated.concept = ours.concept
