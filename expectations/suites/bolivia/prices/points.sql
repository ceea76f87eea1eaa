with metered as (
    select
        meter as point,
        month,
        count(*) as expected
    from meter_energy
    where kind is distinct from 'boundary'
    group by meter, month
),

referred as (
    select
        energy.point,
        energy.month,
        count(*) as present,
        count(*) filter (
            where isfinite(energy.referred_mwh)
            and agents.agent is not null
            and nodes.node is not null
        ) as payable
    from referred_energy as energy
    left join agent_days as agents on energy.agent = agents.agent and energy.day = agents.day
    left join node_days as nodes
        on energy.node = nodes.node and energy.day = nodes.day and nodes.network is null
    group by energy.point, energy.month
)

select
    coalesce(metered.point, referred.point) as subject,
    coalesce(metered.month, referred.month) as month,
    greatest(metered.expected, referred.present) - coalesce(referred.payable, 0) as unpayable
from metered
full join referred on metered.point = referred.point and metered.month = referred.month
