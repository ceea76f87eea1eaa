{% set key = ['interval_end_utc', 'seller', 'buyer', 'contract'] %}

with

contracts as (
    {{ highest_version(source('raw', 'contracts'), key, 'mwh') }}
),

intervals as (select * from {{ ref('intervals') }})

select
    {{ interval_of('intervals') }},
    contracts.seller,
    contracts.buyer,
    contracts.contract,
    contracts.mwh as energy_mwh,
    contracts.file,
    contracts.row_number
from contracts
inner join intervals on contracts.interval_end_utc = intervals.interval_end_utc
