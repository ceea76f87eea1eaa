with

intervals as (select * from {{ ref('intervals') }}),

meters as (select * from {{ ref('withdrawal_days') }}),

-- Draft I.3: actuals so far, then forecasts. A later actual serves where there is no forecast.
forecasts as (
    select
        forecast.meter,
        forecast.interval_end_utc,
        forecast.mwh,
        'forecast' as source,
        forecast.file,
        forecast.row_number
    from {{ ref('interval_forecasts') }} as forecast
    semi join intervals
        on
            forecast.interval_end_utc = intervals.interval_end_utc
            and not {{ is_metered('intervals.day') }}
),

later_actuals as (
    select
        readings.meter,
        readings.interval_end_utc,
        readings.mwh,
        'actual' as source,
        readings.file,
        readings.row_number
    from {{ ref('interval_readings') }} as readings
    semi join intervals
        on
            readings.interval_end_utc = intervals.interval_end_utc
            and not {{ is_metered('intervals.day') }}
    anti join forecasts
        on
            readings.meter = forecasts.meter
            and readings.interval_end_utc = forecasts.interval_end_utc
),

energy as (
    select
        meter,
        interval_end_utc,
        energy_mwh as mwh,
        'actual' as source,
        file,
        row_number
    from {{ ref('meter_energy') }}
    union all
    select * from forecasts
    union all
    select * from later_actuals
)

select
    {{ interval_of('intervals') }},
    meters.meter,
    meters.agent,
    meters.supplier,
    meters.node,
    meters.area,
    energy.mwh / intervals.hours as mw,
    coalesce(energy.source, 'forecast') as source,
    energy.file,
    energy.row_number
from meters
inner join intervals on meters.day = intervals.day
left join energy
    on meters.meter = energy.meter and intervals.interval_end_utc = energy.interval_end_utc
