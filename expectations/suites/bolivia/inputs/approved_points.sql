with registered as (
    select meter as point from raw.meters
    where kind = 'withdrawal' and backup_of is null
    union
    select network as point from raw.networks
),

-- A day on which the table has no row at all is reported by approved_months.
covered as (
    select * from approved_point_days
    qualify count(file) over (partition by day) > 0
),

-- A shadow market may list other agents' networks, whose figures are not its business.
holders as (
    select distinct agent from referred_energy
    where getvariable('shadow') and (not is_remainder or referred_mwh != 0)
),

system_peak as (select greatest(sum(mw), 1) as mw from peak_demand)

select
    approved.point as subject,
    approved.month,
    approved.file,
    approved.row_number,
    approved.approved_mw,
    system_peak.mw as system_mw,
    registered.point is not null as is_registered,
    if(getvariable('shadow'), 0, approved.demand_mw / system_peak.mw) as times_the_system,
    count(*) filter (
        where approved.approved_mw is null
        and if(getvariable('shadow'), approved.agent in (select holders.agent from holders), true)
    ) as days_unapproved,
    count(registered.point) filter (where not approved.is_in_service and approved.approved_mw > 0)
        as days_unbilled
from covered as approved
cross join system_peak
left join registered on approved.point = registered.point
group by all
