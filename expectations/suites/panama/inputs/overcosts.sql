with overcosts as (
    select
        *,
        upper(replace(code, ' ', '')) as plain_code
    from raw.import_overcosts
    where code is not null
)

select
    overcosts.agent as subject,
    overcosts.code,
    overcosts.file,
    min(overcosts.row_number) as row_number,
    bool_and(
        left(overcosts.plain_code, 1) in ('M', 'N')
        and (length(overcosts.plain_code) = 1 or agents.agent is not null)
    ) as is_known
from overcosts
inner join intervals on overcosts.interval_end_utc = intervals.interval_end_utc
left join agent_days as agents
    on substr(overcosts.plain_code, 2) = upper(agents.number) and intervals.day = agents.day
group by overcosts.agent, overcosts.code, overcosts.file
