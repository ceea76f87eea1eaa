with

intervals as (select * from {{ ref('intervals') }}),

scale as (select * from {{ ref('market_scale') }}),

demand as (
    select
        intervals.month,
        intervals.day,
        intervals.interval_end_utc,
        sum(energy.demand_mwh) as mwh
    from {{ ref('node_energy') }} as energy
    inner join intervals on energy.interval_end_utc = intervals.interval_end_utc
    group by intervals.month, intervals.day, intervals.interval_end_utc
),

days as (
    select
        month,
        day,
        sum(mwh) as mwh,
        max(mwh) * 60000 / {{ interval_minutes() }} / 30 as kw_months
    from demand
    group by month, day
),

-- A unit that runs may set the price of all that is withdrawn meanwhile.
running as (
    select
        demand.day,
        operation.unit,
        sum(demand.mwh) as mwh
    from {{ ref('unit_operation') }} as operation
    inner join demand on operation.interval_end_utc = demand.interval_end_utc
    where operation.energy_mwh > 0
    group by demand.day, operation.unit
),

unit_exposures as (
    select
        units.*,
        coalesce(running.mwh, 0) as mwh,
        scale.usd_mwh,
        units.capacity_mw * scale.usd_mw_month / 30 as capacity_usd
    from {{ ref('unit_days') }} as units
    cross join scale
    left join running on units.day = running.day and units.unit = running.unit
),

fuel_exposures as (
    select
        curves.month,
        curves.day,
        curves.fuel,
        max(units.mwh) * median(curves.heat_rate_btu_kwh) / 1000 as mmbtu
    from {{ ref('curve_days') }} as curves
    inner join unit_exposures as units on curves.day = units.day and curves.unit = units.unit
    group by curves.month, curves.day, curves.fuel
),

node_exposures as (
    select
        intervals.month,
        intervals.day,
        energy.node,
        max(abs(energy.injection_mwh) + abs(energy.withdrawal_mwh))
        * 60000 / {{ interval_minutes() }} / 30 as kw_months
    from {{ ref('node_energy') }} as energy
    inner join intervals on energy.interval_end_utc = intervals.interval_end_utc
    group by intervals.month, intervals.day, energy.node
),

transmitters as (select distinct transmitter from {{ source('raw', 'tolls') }}),

toll_exposures as (
    select
        days.*,
        transmitters.transmitter
    from days
    cross join transmitters
),

-- A line's losses are its resistance times the square of its flow, here that of a mean line.
line_exposures as (
    select
        lines.*,
        pow(days.mwh / 24 / count(*) over (partition by lines.day), 2) / 100 * 24 * scale.usd_mwh
            as usd
    from {{ ref('line_days') }} as lines
    inner join days on lines.day = days.day
    cross join scale
),

network_exposures as (
    select
        *,
        1 / count(*) over (partition by month, network) as months
    from {{ ref('network_days') }}
    where owner_role = 'transmitter'
),

load_states as (
    select
        unit,
        valid_from,
        max(valid_to) as valid_to,
        max(capacity_mw) as capacity_mw,
        sum(heat_rate_btu_kwh) as btu_kwh,
        min(file) as file,
        arg_min(row_number, (file, row_number)) as row_number
    from (
        select distinct on (unit, valid_from, run_hours_over, temperature_c, load_pct, fuel) *
        from {{ source('raw', 'thermal_curves') }}
    )
    -- Near no load, a heat rate has no bound.
    where load_pct >= 20
    group by unit, valid_from, run_hours_over, temperature_c, load_pct
),

capacities as (
    select
        unit,
        max(capacity_mw) as capacity_mw
    from unit_exposures
    group by unit
),

-- Of a curve's heat rates, the one that is furthest from a usual one speaks for it.
curves as (
    select distinct on (load_states.unit, load_states.valid_from)
        load_states.*,
        max(load_states.capacity_mw) over (partition by load_states.unit, load_states.valid_from)
        / nullif(units.capacity_mw, 0) as capacity_ratio
    from load_states
    inner join capacities as units on load_states.unit = units.unit
    order by
        load_states.unit asc,
        load_states.valid_from asc,
        abs(ln(greatest(load_states.btu_kwh, 0.001) / 10000)) desc,
        load_states.row_number asc
),

declarations as (
    {{ declarations_in(
        source('raw', 'fuels'), 'fuel', {'fuel_price': 'price / nullif(lhv_mmbtu, 0)'}
    ) }}
    union all
    {{ declarations_in(
        'curves', 'unit', {'heat_rate': 'btu_kwh', 'curve_capacity': 'capacity_ratio'}
    ) }}
    union all
    {{ declarations_in(
        source('raw', 'units'),
        'unit',
        {'om_cost': 'om_usd_mwh', 'outage_rate': 'forced_outage_rate'}
    ) }}
    union all
    {{ declarations_in(source('raw', 'tariffs'), 'node', {'tariff': 'capacity_usd_kw_month'}) }}
    union all
    {{ declarations_in(
        source('raw', 'tolls'),
        'transmitter',
        {'generator_toll': 'generator_usd_mwh', 'consumer_toll': 'consumer_usd_kw_month'}
    ) }}
    union all
    {{ declarations_in(source('raw', 'networks'), 'network', {'network_toll': 'toll_usd_month'}) }}
    union all
    {{ declarations_in(
        source('raw', 'lines'),
        'line',
        {'impedance': 'sqrt(r_pu * r_pu + x_pu * x_pu) * 100 / ' ~ var('base_mva')}
    ) }}
),

exposures as (
    {{ exposures_in('fuel_exposures', 'fuel', {'fuel_price': 'mmbtu'}) }}
    union all
    {{ exposures_in(
        'unit_exposures',
        'unit',
        {
            'heat_rate': 'mwh * usd_mwh / 10000',
            'curve_capacity': '0',
            'om_cost': 'mwh',
            'outage_rate': 'capacity_usd',
        }
    ) }}
    union all
    {{ exposures_in('node_exposures', 'node', {'tariff': 'kw_months'}) }}
    union all
    {{ exposures_in(
        'toll_exposures', 'transmitter', {'generator_toll': 'mwh', 'consumer_toll': 'kw_months'}
    ) }}
    union all
    {{ exposures_in('network_exposures', 'network', {'network_toll': 'months'}) }}
    union all
    {{ exposures_in('line_exposures', 'line', {'impedance': 'usd / 5'}) }}
)

select * from ({{ declared_values('declarations', 'exposures') }})
