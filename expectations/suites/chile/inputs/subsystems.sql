with supply as (
    select
        area,
        sum(capacity_mw) as capacity_mw
    from fleet
    group by area
),

demand as (
    select
        area,
        max(load_mw) as highest_mw
    from subsystem_hours
    where isfinite(load_mw)
    group by area
)

select
    subsystems.area as subject,
    subsystems.units,
    subsystems.meters,
    subsystems.file,
    subsystems.row_number,
    demand.highest_mw,
    supply.capacity_mw + subsystems.import_limit_mw as supply_mw,
    least(subsystems.units, subsystems.meters) as fewest,
    coalesce(demand.highest_mw > 10 * nullif(supply_mw, 0), false)::int as is_overloaded
from subsystem_demand as subsystems
left join supply on subsystems.area = supply.area
left join demand on subsystems.area = demand.area
where
    subsystems.area is not null
    and getvariable('regulation') = 'draft' and exists (select 1 from meter_days)
