with assessed as (
    select
        risk.area,
        0 as import_mw
    from computed.subsystem_risk as risk
    where risk.fault is null
    union all by name
    select * from computed.subsystem_imports
),

units as (
    select
        area,
        coalesce(fsum(preliminary_mw * scale_factor), 0) as scaled_mw,
        coalesce(fsum(sufficiency_mw), 0) as credited_mw,
        coalesce(fsum(preliminary_mw), 0) > 0 as has_capacity,
        count(*) filter (where preliminary_mw * scale_factor > capacity_mw + 1e-6) as cut_units
    from sufficiency
    group by area
)

select
    demand.area as subject,
    demand.peak_demand_mw - assessed.import_mw as peak_demand_mw,
    units.scaled_mw,
    if(getvariable('regulation') = 'draft', units.cut_units, 0) as cut_units,
    demand.peak_demand_mw - units.credited_mw as uncovered_mw,
    if(units.has_capacity, abs(units.scaled_mw + assessed.import_mw - demand.peak_demand_mw), 0)
        as mismatch_mw,
    (units.has_capacity is not true and demand.peak_demand_mw > assessed.import_mw + 1e-6)::int
        as has_nothing_to_scale
from subsystem_demand as demand
inner join assessed on demand.area = assessed.area
left join units on demand.area = units.area
where units.area is not null or getvariable('regulation') = 'ds62'
