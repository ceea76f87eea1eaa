with record_days as (
    select distinct
        record,
        day
    from record_hours
),

hourly as (
    select
        unnest([seller, buyer]) as agent,
        'contracts' as table_name,
        interval_end_utc,
        file,
        row_number
    from raw.contracts
    union all
    select
        agent,
        'import_overcosts' as table_name,
        interval_end_utc,
        file,
        row_number
    from raw.import_overcosts
),

mentions as (
    select
        parties.record as subject,
        'responsibilities' as table_name,
        unnest(['agent', 'unit']) as reference,
        unnest([parties.agent, parties.unit]) as target,
        days.day,
        parties.file,
        parties.row_number
    from record_parties as parties
    inner join record_days as days on parties.record = days.record
    union all
    select
        agreements.record as subject,
        'test_agreements' as table_name,
        'agent' as reference,
        unnest([agreements.from_agent, agreements.to_agent]) as target,
        records.first_day as day,
        agreements.file,
        agreements.row_number
    from raw.test_agreements as agreements
    inner join forced_records as records on agreements.record = records.record
    inner join record_days as days on records.record = days.record and records.first_day = days.day
    where
        agreements.approved
        or agreements.from_agent not in (select agents.agent from raw.agents as agents)
        or agreements.to_agent not in (select agents.agent from raw.agents as agents)
    union all
    select
        hourly.agent as subject,
        hourly.table_name,
        'agent' as reference,
        hourly.agent as target,
        intervals.day,
        hourly.file,
        min(hourly.row_number) as row_number
    from hourly
    inner join intervals on hourly.interval_end_utc = intervals.interval_end_utc
    -- An unregistered name here is reported by integrity/references.
    where hourly.agent in (select agents.agent from raw.agents as agents)
    group by hourly.agent, hourly.table_name, intervals.day, hourly.file
),

in_service as (
    select
        'agent' as reference,
        agent as target,
        day
    from agent_days
    union all
    select
        'unit' as reference,
        unit as target,
        day
    from unit_days
)

select
    mentions.subject,
    mentions.table_name,
    mentions.reference,
    mentions.target,
    mentions.file,
    min(mentions.row_number) filter (where in_service.day is null) as row_number,
    count(distinct mentions.day) filter (where in_service.day is null) as days_out_of_service,
    min(mentions.day) filter (where in_service.day is null) as first_at,
    max(mentions.day) filter (where in_service.day is null) as last_at
from mentions
left join in_service
    on
        mentions.reference = in_service.reference
        and mentions.target = in_service.target
        and mentions.day = in_service.day
where mentions.target is not null
group by mentions.subject, mentions.table_name, mentions.reference, mentions.target, mentions.file
