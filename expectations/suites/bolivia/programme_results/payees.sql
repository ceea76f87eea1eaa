with amounts as (
    select
        *,
        unit as subject
    from programme_pay
    where energy_mwh != 0
    union all by name
    select
        *,
        point as subject
    from programme_charges
),

judged as (
    select
        amounts.subject,
        amounts.period_number,
        amounts.programme_period,
        agents.agent is null or nodes.node is null or not isfinite(amounts.energy_mwh) as is_void
    from amounts
    inner join programme_spans as periods on amounts.period_number = periods.period_number
    left join agent_days as agents on periods.day = agents.day and amounts.agent = agents.agent
    left join programme_prices as nodes
        on amounts.period_number = nodes.period_number and amounts.node = nodes.node
)

select
    subject,
    count(*) filter (where is_void) as unpayable,
    arg_min(programme_period, period_number) filter (where is_void) as first_period
from judged
group by subject
