with

offers as (select * from {{ ref('unit_offers') }}),

intervals as (select * from {{ ref('intervals') }}),

scada as (select * from {{ ref('scada_intervals') }}),

official as (select * from {{ ref('official_prices') }}),

events as (select * from {{ source('raw', 'unit_events') }}),

claimed as (
    select
        interval_end_utc,
        unit,
        {{ exact_sum('forced_mwh') }} as forced_mwh,
        bool_or(is_tested_unit) as is_tested
    from {{ ref('record_hours') }}
    group by interval_end_utc, unit
),

test_events as (
    select distinct
        intervals.interval_end_utc,
        events.unit
    from events
    inner join intervals
        on
            events.start_utc < intervals.interval_end_utc
            and coalesce(events.end_utc, cast('infinity' as timestamp))
            > intervals.interval_start_utc
    where events.state = 'test'
),

flagged as (
    select
        offers.*,
        coalesce(claimed.forced_mwh, 0) as claimed_mwh,
        claimed.unit is not null as has_record,
        coalesce(claimed.is_tested, false) or test_events.unit is not null as is_under_test,
        -- MGO 5.1
        coalesce(
            claimed.unit is null
            and test_events.unit is null
            and offers.energy_mwh > 0
            {%- if var('shadow', false) %}
                and official.is_official
            {%- endif %}
            and scada.running_samples between 1 and scada.samples - 1
            and offers.variable_cost_usd_mwh > official.price_usd_mwh,
            false
        ) as is_part_hour
    from offers
    left join claimed
        on offers.interval_end_utc = claimed.interval_end_utc and offers.unit = claimed.unit
    left join test_events
        on offers.interval_end_utc = test_events.interval_end_utc and offers.unit = test_events.unit
    left join scada on offers.interval_end_utc = scada.interval_end_utc and offers.unit = scada.unit
    left join official on offers.interval_end_utc = official.interval_end_utc
),

forced as (
    select
        * exclude (claimed_mwh),
        if(is_part_hour, energy_mwh, claimed_mwh) as forced_mwh
    from flagged
)

select
    *,
    greatest(0, {{ zero_if_negligible('energy_mwh - forced_mwh') }}) as economic_mwh
from forced
