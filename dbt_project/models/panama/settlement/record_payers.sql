with

agents as (select * from {{ ref('agent_days') }}),

units as (select * from {{ ref('unit_days') }}),

parties as (
    select
        *,
        count(distinct agent) over (partition by record) = 1 as is_alone
    from {{ ref('record_parties') }}
),

record_days as (
    select distinct
        day,
        record,
        unit,
        code,
        agent_number,
        file,
        row_number
    from {{ ref('record_hours') }}
    where code in ('C', 'D', 'R', 'E', 'G', 'K')
),

unlisted as (
    select record_days.* from record_days
    anti join parties on record_days.record = parties.record
),

named as (
    select
        record_days.day,
        record_days.record,
        parties.agent,
        if(record_days.code = 'E', 'undelivered_mwh', 'share') as basis,
        case
            when record_days.code != 'E' then parties.share
            when parties.is_alone then coalesce(parties.undelivered_mwh, 1)
            else parties.undelivered_mwh
        end as weight,
        parties.file,
        parties.row_number
    from record_days
    inner join parties on record_days.record = parties.record
    union all
    select
        unlisted.day,
        unlisted.record,
        agents.agent,
        'agent_number' as basis,
        1 as weight,
        unlisted.file,
        unlisted.row_number
    from unlisted
    inner join agents on unlisted.day = agents.day and unlisted.agent_number = upper(agents.number)
    union all
    -- MGO 4.3.1
    select
        unlisted.day,
        unlisted.record,
        units.agent,
        'owner' as basis,
        1 as weight,
        unlisted.file,
        unlisted.row_number
    from unlisted
    inner join units on unlisted.day = units.day and unlisted.unit = units.unit
    where unlisted.code = 'R' and unlisted.agent_number is null
)

select
    day,
    record,
    agent,
    basis,
    {{ exact_sum(nan_if_missing('weight')) }} as weight,
    first(file order by file, row_number) as file,
    first(row_number order by file, row_number) as row_number
from named
group by day, record, agent, basis
having bool_or(weight is distinct from 0)
