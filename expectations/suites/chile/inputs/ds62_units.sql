with recursive entries as (
    select
        unit,
        getvariable('year') - min(greatest(year(valid_from - 1) + 1, getvariable('year') - 5))
            as whole_years
    from raw.units
    group by unit
),

changes as (
    select
        unit,
        count(distinct row(node, capacity_mw, kind)) - 1 as changes
    from unit_days
    where getvariable('regulation') = 'ds62'
    group by unit
),

reservoirs as (
    select plant from hydrologies
    where storage_hm3 > 0
    union
    select hydrologies.downstream as plant
    from hydrologies
    inner join reservoirs on hydrologies.plant = reservoirs.plant
),

removals as (
    select
        unit,
        sum(hours) as hours
    from unit_spells
    where is_removed and not is_absent
    group by unit
)

select
    units.unit as subject,
    units.area,
    units.capacity_mw,
    units.years,
    units.capacity_factor,
    entries.whole_years,
    stats.reserve_limit_mw,
    units.file,
    units.row_number,
    changes.changes,
    coalesce(removals.hours, 0) as removed_hours,
    (units.method is null)::int as lacks_method,
    coalesce(units.method = 'storage' and units.storage_mwh is null, false)::int as lacks_energy,
    coalesce(
        demand.meters = 0
        and (units.table_share < 1 or (units.method = 'inflows' and reservoirs.plant is not null)),
        false
    )::int as lacks_load,
    coalesce(units.years = 0 and units.capacity_mw > 0, false)::int as lacks_fuel,
    coalesce(units.years between 1 and entries.whole_years - 1, false)::int as lacks_years,
    coalesce(units.method = 'profile', false)::int as takes_profile,
    coalesce(
        units.method = 'fuel' and units.main_fuel_availability < 1
        and (units.backup_capacity_mw is null) != (units.backup_fuel_availability is null),
        false
    )::int as has_half_a_backup,
    (stats.ifor_source in ('declared', 'blended') and fleet.forced_outage_rate is null)::int
        as lacks_rate,
    (stats.reserve_hours > 0 and stats.last_equivalent_mw is null)::int as lacks_definitive
from unit_resources as units
inner join fleet on units.unit = fleet.unit
inner join unit_statistics as stats on units.unit = stats.unit
inner join entries on units.unit = entries.unit
inner join changes on units.unit = changes.unit
left join subsystem_demand as demand on units.area = demand.area
left join reservoirs on units.plant = reservoirs.plant
left join removals on units.unit = removals.unit
