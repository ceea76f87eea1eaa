with units as (
    select
        fleet.unit as subject,
        fleet.area,
        costs.cvp_usd_mwh is null as is_missing,
        subsystem_demand.reference_unit is not null as is_ranked,
        costs.cvp_source,
        coalesce(costs.cvp_usd_mwh, 0) as cvp_usd_mwh,
        coalesce(costs.file, fleet.file) as file,
        coalesce(costs.row_number, fleet.row_number) as row_number
    from fleet
    inner join unit_costs as costs on fleet.unit = costs.unit
    left join subsystem_demand on fleet.area = subsystem_demand.area
)

select
    subject,
    area,
    cvp_usd_mwh,
    file,
    row_number,
    (is_missing and is_ranked)::int as lacks_needed_cost,
    (is_missing and not is_ranked)::int as lacks_cost,
    (is_ranked and cvp_source = 'this_year')::int as is_recent
from units
where getvariable('regulation') = 'draft' and exists (select 1 from meter_days)
