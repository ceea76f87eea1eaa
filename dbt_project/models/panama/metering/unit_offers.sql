with

intervals as (select * from {{ ref('intervals') }}),

units as (select * from {{ ref('unit_days') }}),

costs as (select * from {{ ref('cost_steps') }}),

metered as (
    select
        interval_end_utc,
        unit,
        {{ exact_sum(nan_if_missing('referred_mwh')) }} as energy_mwh
    from {{ ref('referred_energy') }}
    where direction = 'injection'
    group by interval_end_utc, unit
)

select
    {{ interval_of('intervals') }},
    units.unit,
    units.agent,
    units.kind as unit_kind,
    coalesce(metered.energy_mwh, 0) as energy_mwh,
    coalesce(costs.usd_mwh, case when units.kind != 'thermal' then 0 end) as variable_cost_usd_mwh,
    coalesce(costs.start_cost_usd, case when units.kind != 'thermal' then 0 end) as start_cost_usd,
    costs.file,
    costs.row_number
from intervals
inner join units on intervals.day = units.day
asof left join costs on units.unit = costs.unit and intervals.interval_start_utc >= costs.since_utc
left join metered
    on intervals.interval_end_utc = metered.interval_end_utc and units.unit = metered.unit
