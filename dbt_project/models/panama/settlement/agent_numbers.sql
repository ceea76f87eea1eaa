select
    month,
    agent,
    number,
    arg_max(name, day) as name,
    arg_max(role, day) as role
from {{ ref('agent_days') }}
group by month, agent, number
