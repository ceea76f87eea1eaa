with

capacities as (
    select
        unit,
        max(capacity_mw) as capacity_mw
    from {{ ref('unit_days') }}
    group by unit
),

costs as (
    select
        costs.*,
        {{ utc_to_local('costs.valid_from_utc') }} as valid_from,
        costs.start_cost_usd / nullif(units.capacity_mw, 0) as start_usd_mw
    from {{ source('raw', 'variable_costs') }} as costs
    inner join capacities as units on costs.unit = units.unit
),

hourly_spot as (
    select spot_mwh / greatest((select count(*) from {{ ref('intervals') }}), 1) as mwh
    from {{ ref('market_scale') }}
),

starts as (
    select
        unit,
        day,
        count(*) as starts
    from {{ ref('record_hours') }}
    where has_start
    group by unit, day
),

-- A cost is paid on forced energy, and may set the price of an hour that has no official one.
paid as (
    select
        hours.day,
        hours.unit,
        sum(
            hours.forced_mwh
            + if(hours.economic_mwh > 0 and prices.price_usd_mwh is null, hourly_spot.mwh, 0)
        ) as mwh
    from {{ ref('unit_hours') }} as hours
    cross join hourly_spot
    left join {{ ref('official_prices') }} as prices
        on hours.interval_end_utc = prices.interval_end_utc
    group by hours.day, hours.unit
),

unit_exposures as (
    select
        units.*,
        paid.mwh,
        coalesce(starts.starts, 0) * units.capacity_mw as started_mw
    from {{ ref('unit_days') }} as units
    inner join paid on units.day = paid.day and units.unit = paid.unit
    left join starts on units.day = starts.day and units.unit = starts.unit
),

declarations as (
    {{ declarations_in(
        'costs', 'unit', {'variable_cost': 'usd_mwh', 'start_cost': 'nullif(start_usd_mw, 0)'}
    ) }}
),

exposures as (
    {{ exposures_in(
        'unit_exposures', 'unit', {'variable_cost': 'mwh', 'start_cost': 'started_mw'}
    ) }}
)

select * from ({{ declared_values('declarations', 'exposures') }})
