{% set more = ['reserve_mw'] if var('shadow', false) else [] %}

with

units as (select * from {{ ref('trunk_unit_days') }}),

approved as (
    {{ with_approved_mw('units', 'approved_firm_capacity', 'unit', more) }}
)

-- A unit with no firm capacity stays, as it may be paid as reserve.
select
    *,
    if(is_in_service, coalesce(approved_mw, 0), 0) as firm_mw
from approved
