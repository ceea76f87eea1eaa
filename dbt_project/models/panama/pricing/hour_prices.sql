with

intervals as (select * from {{ ref('intervals') }}),

official as (select * from {{ ref('official_prices') }}),

units as (select * from {{ ref('unit_hours') }}),

record_hours as (select * from {{ ref('record_hours') }}),

parties as (select * from {{ ref('record_parties') }}),

candidates as (
    select
        interval_end_utc,
        1 as precedence,
        'official' as price_rule,
        price_usd_mwh,
        cast(null as varchar) as marginal_unit,
        file,
        row_number
    from official
    union all
    -- MGO 4.2.3
    select
        record_hours.interval_end_utc,
        2 as precedence,
        'late_unit' as price_rule,
        units.variable_cost_usd_mwh as price_usd_mwh,
        parties.unit as marginal_unit,
        units.file,
        units.row_number
    from record_hours
    inner join parties on record_hours.record = parties.record
    left join units
        on record_hours.interval_end_utc = units.interval_end_utc and parties.unit = units.unit
    where record_hours.code = 'E' and parties.unit is not null and units.is_under_test is not true
    union all
    -- MGO 7.2.4 and 8.2
    select
        interval_end_utc,
        3 as precedence,
        'merit_order' as price_rule,
        variable_cost_usd_mwh as price_usd_mwh,
        unit as marginal_unit,
        file,
        row_number
    from units
    where economic_mwh > 0 and not is_under_test
),

-- A unit of unknown cost might be the costliest, so it leaves the price unknown.
setters as (
    select * from candidates
    where price_rule = 'official' or {{ is_whole_market() }}
    qualify row_number() over (
        partition by interval_end_utc
        order by precedence asc, price_usd_mwh desc nulls first, marginal_unit asc
    ) = 1
)

select
    {{ interval_of('intervals') }},
    setters.price_usd_mwh,
    setters.price_rule,
    setters.marginal_unit,
    setters.file,
    setters.row_number
from intervals
left join setters on intervals.interval_end_utc = setters.interval_end_utc
