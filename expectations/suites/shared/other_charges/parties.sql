with parties as (
    select
        month,
        file,
        row_number,
        unnest([from_agent, to_agent]) as agent
    from raw.other_charges
)

select
    agent as subject,
    month,
    file,
    min(row_number) as row_number,
    agent = 'MARKET'
    or exists (
        select 1 from raw.agents as agents
        where agents.agent = parties.agent
    ) as is_known
from parties
where agent is not null
group by agent, month, file
