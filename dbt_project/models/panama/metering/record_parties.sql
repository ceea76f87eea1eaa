with

parties as (
    {{ highest_version(source('raw', 'responsibilities'), ['record', 'agent', 'unit'], 'share') }}
)

select
    record,
    agent,
    unit,
    share,
    undelivered_mwh,
    file,
    row_number
from parties
where record is not null and agent is not null
