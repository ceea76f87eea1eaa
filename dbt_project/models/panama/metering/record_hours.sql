{% set queue = 'partition by interval_end_utc, unit order by start_utc, record' %}

with

records as (select * from {{ ref('forced_records') }}),

intervals as (select * from {{ ref('intervals') }}),

offers as (select * from {{ ref('unit_offers') }}),

-- A record of no length still has the hour of its start, for the start cost.
touches as (
    select
        {{ interval_of('intervals') }},
        records.record,
        records.unit,
        records.code,
        records.agent_number,
        records.start_utc,
        records.mw,
        records.is_tested_unit,
        records.started and records.start_utc >= intervals.interval_start_utc as has_start,
        epoch(
            least(records.end_utc, intervals.interval_end_utc)
            - greatest(records.start_utc, intervals.interval_start_utc)
        ) / 3600 as hours,
        records.file,
        records.row_number
    from records
    inner join intervals
        on
            records.start_utc < intervals.interval_end_utc
            and greatest(
                coalesce(records.end_utc, cast('infinity' as timestamp)),
                records.start_utc + to_microseconds(1)
            ) > intervals.interval_start_utc
),

claims as (
    select
        touches.*,
        greatest(offers.energy_mwh, 0) as metered_mwh,
        case
            when touches.code = 'K' or touches.hours = 0 then 0
            else coalesce(touches.mw * touches.hours, greatest(offers.energy_mwh, 0))
        end as claim_mwh
    from touches
    left join offers
        on touches.interval_end_utc = offers.interval_end_utc and touches.unit = offers.unit
)

select
    * exclude (metered_mwh),
    {{ first_served('claim_mwh', 'metered_mwh', queue) }} as forced_mwh
from claims
