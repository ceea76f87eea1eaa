with

days as (
    select distinct
        month,
        day
    from {{ ref('intervals') }}
),

billed_days as (
    select * from days
    where month between '{{ var("billed_from") }}' and '{{ var("billed_to") }}'
),

fleet as (
    select
        fleet.*,
        fleet.capacity_mw * scale.usd_per_stepped_mw as pay_usd
    from {{ ref('fleet') }} as fleet
    cross join {{ ref('market_scale') }} as scale
),

loads as (
    select
        node,
        max(mw) as mw
    from {{ ref('demand_hours') }}
    group by node, meter
    union all
    select
        node,
        capacity_mw as mw
    from fleet
),

node_exposures as (
    select
        billed_days.month,
        billed_days.day,
        loads.node,
        sum(loads.mw) * 1000 / 30 as kw_months
    from billed_days
    cross join loads
    group by billed_days.month, billed_days.day, loads.node
),

-- What a unit declares counts for the whole year, and so belongs to no one month.
unit_exposures as (
    select
        fleet.unit,
        cast(null as varchar) as month,
        days.day,
        fleet.pay_usd / count(*) over (partition by fleet.unit) as usd
    from fleet
    cross join days
),

-- Draft IV.2: the costs that count are those of the year before, if the unit has any.
cost_exposures as (
    select
        units.* replace (
            if(costs.cvp_source = 'year_before', cast(units.day - to_years(1) as date), units.day)
                as day
        )
    from unit_exposures as units
    inner join {{ ref('unit_costs') }} as costs on units.unit = costs.unit
),

declarations as (
    {{ declarations_in(source('raw', 'tariffs'), 'node', {'tariff': 'capacity_usd_kw_month'}) }}
    union all
    {{ declarations_in(
        source('raw', 'variable_costs'),
        'unit',
        {'variable_cost': 'usd_mwh'},
        since=utc_to_local('valid_from_utc')
    ) }}
    union all
    {{ declarations_in(
        source('raw', 'units'),
        'unit',
        {
            'outage_rate': 'forced_outage_rate',
            'storage_hours': "if(kind = 'storage', storage_mwh / nullif(capacity_mw, 0), null)",
        }
    ) }}
),

exposures as (
    {{ exposures_in('node_exposures', 'node', {'tariff': 'kw_months'}) }}
    union all
    {{ exposures_in('unit_exposures', 'unit', {'outage_rate': 'usd', 'storage_hours': '0'}) }}
    union all
    {{ exposures_in(
        'cost_exposures',
        'unit',
        {'variable_cost': 'usd / greatest(%s, 1)' % var('rationing_cost_usd_mwh')}
    ) }}
)

select * from ({{ declared_values('declarations', 'exposures') }})
