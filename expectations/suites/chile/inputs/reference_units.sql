select
    subsystems.area as subject,
    subsystems.reference_unit,
    subsystems.reference_cvp_usd_mwh,
    subsystems.file,
    subsystems.row_number,
    (unit_costs.cvp_usd_mwh is null and fleet.unit is null)::int as lacks_cost,
    coalesce(subsystems.reference_cvp_usd_mwh >= getvariable('rationing_cost_usd_mwh'), false)::int
        as is_too_dear,
    (fleet.area is distinct from subsystems.area or unit_costs.cvp_source = 'none')::int as is_odd
from subsystem_demand as subsystems
inner join unit_costs on subsystems.reference_unit = unit_costs.unit
left join fleet on subsystems.reference_unit = fleet.unit
where getvariable('regulation') = 'draft'
