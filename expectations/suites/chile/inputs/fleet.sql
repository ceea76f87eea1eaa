with changes as (
    select
        unit,
        count(distinct row(node, capacity_mw, kind)) - 1 as changes
    from unit_days
    group by unit
)

select
    fleet.unit as subject,
    fleet.unit_kind,
    fleet.capacity_mw,
    fleet.node,
    fleet.plant,
    fleet.file,
    fleet.row_number,
    changes.changes,
    (fleet.unit_kind in ('wind', 'solar') and fleet.role = 'firm')::int as lacks_profile,
    (fleet.role = 'storage' and fleet.storage_mwh is null)::int as lacks_energy,
    (fleet.unit_kind != 'storage' and coalesce(fleet.storage_mwh, 0) > 0)::int as has_idle_energy,
    (fleet.unit_kind in ('thermal', 'storage') and fleet.role = 'profile')::int as has_odd_profile,
    (
        fleet.unit_kind = 'hydro' and fleet.role = 'firm' and fleet.plant is not null
        and exists (select 1 from raw.hydro_plants)
    )::int as lacks_plant
from fleet
inner join changes on fleet.unit = changes.unit
where
    (fleet.capacity_mw > 0 or changes.changes > 0)
    and getvariable('regulation') = 'draft' and exists (select 1 from meter_days)
