{% set of_the_due = 'over (partition by interval_end_utc, origin, record)' %}

with

hourly_payers as (select * from {{ ref('hourly_payers') }}),

record_payers as (select * from {{ ref('record_payers') }}),

-- Only the hours in which a record earns something are shared out.
dues as (
    select
        month,
        day,
        interval_end,
        interval_end_utc,
        record,
        origin,
        unit,
        code,
        concept,
        borne_by,
        compensation_usd + start_cost_usd as due_usd
    from {{ ref('forced_compensation') }}
    where due_usd is distinct from 0
),

weighed as (
    select
        dues.*,
        hourly_payers.agent,
        hourly_payers.basis,
        hourly_payers.weight
    from dues
    inner join hourly_payers
        on
            dues.interval_end_utc = hourly_payers.interval_end_utc
            and dues.borne_by = hourly_payers.borne_by
    where {{ is_whole_market() }}
    union all by name
    select
        dues.*,
        record_payers.agent,
        record_payers.basis,
        record_payers.weight,
        record_payers.file,
        record_payers.row_number
    from dues
    inner join record_payers on dues.day = record_payers.day and dues.record = record_payers.record
    where dues.borne_by = 'responsible'
),

shared_out as (
    select
        *,
        weight / {{ exact_sum('weight', of_the_due) }} as share
    from weighed
)

select
    * exclude (borne_by, due_usd),
    -due_usd * share as amount_usd
from shared_out
{%- if var('shadow', false) %}
    union all by name
    {{ published_charges('hourly_payers') }}
{%- endif %}
