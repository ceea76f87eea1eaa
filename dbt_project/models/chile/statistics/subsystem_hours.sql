with

hours as (select * from {{ ref('year_hours') }}),

areas as (
    select area from {{ ref('withdrawal_days') }}
    union
    select area from {{ ref('fleet') }}
    union
    select area from ({{ declared_subsystems() }})
    where {{ is_ds62() }} and peak_demand_mw > 0
),

loads as (
    select
        area,
        interval_end_utc,
        {{ exact_sum(nan_if_missing('mw')) }} as load_mw
    from {{ ref('demand_hours') }}
    group by area, interval_end_utc
)

select
    areas.area,
    hours.*,
    coalesce(loads.load_mw, 0) as load_mw
from areas
cross join hours
left join loads on areas.area = loads.area and hours.interval_end_utc = loads.interval_end_utc
where areas.area is not null
