with

parties as (select * from {{ ref('record_parties') }}),

records as (
    select
        * exclude (code),
        {{ code_letter('code') }} as code,
        {{ code_number('code') }} as agent_number,
        cast({{ utc_to_local('start_utc') }} as date) as first_day
    from {{ source('raw', 'forced_generation') }}
    where record is not null
    qualify row_number() over (partition by record order by file, row_number) = 1
)

select
    record,
    unit,
    code,
    agent_number,
    first_day,
    start_utc,
    -- MGO 4.1.2: no later than 24:00 of the day of operation.
    case
        when code = 'E' then least(end_utc, {{ local_to_utc('cast(first_day + 1 as timestamp)') }})
        else end_utc
    end as end_utc,
    mw,
    started,
    code = 'G'
    and agent_number is null
    and record not in (select parties.record from parties) as is_tested_unit,
    justification,
    requested_on,
    spill_probability,
    file,
    row_number
from records
