with supply as (
    select sum(capacity_mw) as capacity_mw from fleet
),

clients as (
    select
        area,
        sum(own_peak_mw) as own_peak_mw
    from peak_demand
    group by area
)

select
    demand.area as subject,
    demand.peak_demand_mw,
    clients.own_peak_mw,
    supply.capacity_mw,
    demand.file,
    demand.row_number,
    (demand.meters = 0 and not demand.is_peak_given)::int as lacks_demand,
    coalesce(demand.peak_demand_mw > 10 * supply.capacity_mw, false)::int as is_overloaded,
    coalesce(100 * sum(demand.peak_demand_mw) over () < supply.capacity_mw, false)::int
    * (demand.peak_demand_mw > 0)::int as is_tiny,
    (demand.meters = 0 and demand.peak_demand_mw > 0 and sum(demand.meters) over () > 0)::int
        as lacks_clients,
    coalesce(
        demand.peak_demand_mw not between clients.own_peak_mw / 2 and clients.own_peak_mw * 2
        and isfinite(clients.own_peak_mw),
        false
    )::int as is_far_from_clients
from subsystem_demand as demand
cross join supply
left join clients on demand.area = clients.area
where getvariable('regulation') = 'ds62'
