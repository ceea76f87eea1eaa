with days as (select distinct day from intervals),

toll_days as (
    select
        tolls.transmitter,
        tolls.file,
        tolls.row_number,
        days.day
    from raw.tolls
    inner join days on days.day >= coalesce(tolls.valid_from, days.day)
    qualify
        rank() over (
            partition by tolls.transmitter, days.day order by tolls.valid_from desc nulls last
        ) = 1
        and days.day <= coalesce(tolls.valid_to, days.day)
)

select
    toll_days.transmitter as subject,
    toll_days.file,
    toll_days.row_number,
    count(*) filter (where agent_days.role != 'transmitter') as days_in_other_role,
    count(*) filter (where agent_days.agent is null) as days_out_of_service,
    min(toll_days.day) filter (where agent_days.agent is null) as first_at,
    max(toll_days.day) filter (where agent_days.agent is null) as last_at
from toll_days
left join agent_days on toll_days.transmitter = agent_days.agent and toll_days.day = agent_days.day
where toll_days.transmitter in (select agents.agent from raw.agents)
group by toll_days.transmitter, toll_days.file, toll_days.row_number
