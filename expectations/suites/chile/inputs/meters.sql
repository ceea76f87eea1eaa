select
    meters.meter as subject,
    meters.supplier,
    meters.file,
    meters.row_number,
    count(*) filter (where meters.node is null) as days_without_node,
    count(*) filter (
        where agent_days.agent is null and meters.supplier in (select agents.agent from raw.agents)
    ) as days_without_supplier
from meter_days as meters
left join agent_days on meters.supplier = agent_days.agent and meters.day = agent_days.day
where meters.kind = 'withdrawal' and meters.backup_of is null
group by meters.meter, meters.supplier, meters.file, meters.row_number
