with

compensation as (select * from {{ ref('forced_compensation') }}),

record_payers as (select * from {{ ref('record_payers') }}),

agents as (select * from {{ ref('agent_days') }}),

responsible as (
    select
        record_payers.day,
        record_payers.record,
        string_agg(record_payers.agent, ', ' order by record_payers.agent) as names,
        string_agg(agents.number, '/' order by record_payers.agent) as numbers
    from record_payers
    left join agents on record_payers.day = agents.day and record_payers.agent = agents.agent
    group by record_payers.day, record_payers.record
)

select
    {{ interval_of('compensation') }},
    cast(hour(compensation.interval_end - to_microseconds(1)) + 1 as integer) as hour,
    compensation.record,
    compensation.origin,
    compensation.unit,
    compensation.agent,
    compensation.code || coalesce(responsible.numbers, compensation.agent_number, '') as code,
    compensation.forced_mwh,
    compensation.variable_cost_usd_mwh,
    compensation.price_usd_mwh,
    compensation.compensation_usd,
    compensation.start_cost_usd,
    coalesce(responsible.names, nullif(compensation.borne_by, 'nobody')) as payers
from compensation
left join responsible
    on
        compensation.day = responsible.day
        and compensation.record = responsible.record
        and compensation.borne_by = 'responsible'
