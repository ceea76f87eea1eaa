{% set key = ['record', 'from_agent', 'to_agent'] %}

with

agreements as (
    {{ highest_version(source('raw', 'test_agreements'), key, 'usd') }}
),

records as (select * from {{ ref('forced_records') }}),

months as (select distinct month from {{ ref('intervals') }})

select
    months.month,
    agreements.record,
    agreements.from_agent as payer,
    agreements.to_agent as payee,
    agreements.usd as amount_usd,
    agreements.file,
    agreements.row_number
from agreements
inner join records on agreements.record = records.record
inner join months on strftime(records.first_day, '%Y-%m') = months.month
where agreements.approved and {{ is_previewed('records.first_day') }}
