with record_days as (
    select distinct
        record,
        unit,
        agent_number,
        day
    from record_hours
),

service as (
    select
        days.record,
        count(*) filter (where units.unit is null) as days_without_unit,
        count(*) filter (
            where days.agent_number is not null and agents.agent is null
        ) as days_without_number,
        max(agents.agent) as numbered_agent
    from record_days as days
    left join unit_days as units on days.unit = units.unit and days.day = units.day
    left join agent_days as agents
        on days.agent_number = upper(agents.number) and days.day = agents.day
    group by days.record
),

parties as (
    select
        record,
        count(distinct agent) as agents,
        count(*) - count(undelivered_mwh) as without_energy,
        list(agent) as names,
        sum(coalesce(undelivered_mwh, 1)) as undelivered_mwh,
        sum(share) as shares
    from record_parties
    group by record
),

part_hours as (
    select
        record,
        count(*) as hours,
        min(interval_end) as first_at,
        max(interval_end) as last_at
    from record_hours
    where mw is null and code != 'K' and hours > 0 and hours < 1
    group by record
),

suggestions as (
    select distinct on (records.record)
        records.record,
        units.unit,
        jaro_winkler_similarity(lower(records.unit), lower(units.unit)) as likeness
    from forced_records as records
    cross join raw.units
    where records.unit not in (select known.unit from raw.units as known) and likeness > 0.85
    order by records.record asc, likeness desc, units.unit asc
)

select
    records.record as subject,
    records.unit,
    records.code,
    records.agent_number,
    records.file,
    records.row_number,
    service.days_without_unit,
    service.days_without_number,
    suggestions.unit as suggestion,
    if(suggestions.unit is null, 'none', 'suggested') as hint,
    records.code || coalesce(records.agent_number, '') as written_code,
    records.code not in ('C', 'D', 'E', 'K')
    or records.agent_number is not null
    or parties.record is not null as has_responsible,
    if(records.code = 'E' and parties.agents > 1, parties.without_energy, 0) as without_energy,
    records.code in ('A', 'B', 'F')
    or coalesce(if(records.code = 'E', parties.undelivered_mwh, parties.shares), 1) != 0
        as has_weight,
    records.code != 'K' or records.mw is not null as has_mw,
    if(records.code in ('A', 'B', 'F'), coalesce(parties.agents, 0), 0) as idle_agents,
    service.numbered_agent,
    list_contains(parties.names, service.numbered_agent) is not false as is_number_listed,
    coalesce(part_hours.hours, 0) as part_hours,
    part_hours.first_at,
    part_hours.last_at,
    records.justification is not null as is_justified,
    if(records.code = 'G', coalesce(records.spill_probability, 0), 0) as spill_probability
from forced_records as records
inner join service on records.record = service.record
left join parties on records.record = parties.record
left join part_hours on records.record = part_hours.record
left join suggestions on records.record = suggestions.record
