-- A call moves money only where capacity is settled.
with capacities as (
    select
        unit,
        max(capacity_mw) as capacity_mw
    from raw.units
    group by unit
)

select
    events.unit as subject,
    events.file,
    events.row_number,
    events.mw,
    capacities.capacity_mw,
    events.mw is not null as has_mw,
    coalesce(events.mw > 1.2 * capacities.capacity_mw, false) as is_over_capacity
from raw.unit_events as events
left join capacities on events.unit = capacities.unit
where events.state = 'called' and exists (select 1 from capacity_prices)
