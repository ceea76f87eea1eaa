with

intervals as (select * from {{ ref('intervals') }}),

units as (select * from {{ ref('unit_days') }}),

scada as (select * from {{ ref('scada_intervals') }}),

referred_energy as (select * from {{ ref('referred_energy') }}),

injected as (
    select
        interval_end_utc,
        unit,
        {{ exact_sum('metered_mwh') }} as metered_mwh,
        {{ exact_sum('referred_mwh') }} as referred_mwh
    from referred_energy
    where unit is not null
    group by interval_end_utc, unit
)

-- NO 3 §8.2: SCADA decides how a unit ran. The commercial meter alone decides its energy.
select
    intervals.interval_end_utc,
    units.unit,
    coalesce(scada.power_mw, injected.metered_mwh / intervals.hours, 0) as power_mw,
    coalesce(injected.referred_mwh, 0) as energy_mwh
from units
inner join intervals on units.day = intervals.day
left join scada on intervals.interval_end_utc = scada.interval_end_utc and units.unit = scada.unit
left join injected
    on intervals.interval_end_utc = injected.interval_end_utc and units.unit = injected.unit
