with given as (
    select * from raw.given_energy
    qualify version = max(version) over (partition by point, interval_end_utc)
),

bounded as (
    select
        day,
        network
    from meter_days
    where kind = 'boundary' and backup_of is null
),

-- A network's points need given energy unless every network up to the trunk has its boundary meter.
unbounded as (
    select
        networks.day,
        networks.network
    from network_days as networks
    left join bounded
        on networks.day = bounded.day and list_contains(networks.lineage, bounded.network)
    group by networks.day, networks.network, networks.depth
    having count(distinct bounded.network) <= networks.depth
),

-- A network's losses and unmetered load are its owner's to pay, if that is a consumer.
own_remainders as (
    select
        networks.day,
        networks.network
    from network_days as networks
    inner join agent_days as agents on networks.day = agents.day and networks.owner = agents.agent
    anti join bounded on networks.day = bounded.day and networks.network = bounded.network
    anti join raw.operator_lines as stated on agents.month = stated.month
    where
        networks.owner_role not in ('transmitter', 'generator')
        and (agents.own or agents.agent in (select meter_days.agent from meter_days))
),

points as (
    select
        coalesce(energy.point, given.point) as point,
        intervals.month,
        intervals.interval_end,
        given.file,
        given.row_number,
        given.mwh,
        energy.point is not null as is_in_service,
        unbounded.network is not null and not energy.is_remainder as is_in_need,
        own_remainders.network is not null as is_own_remainder
    from referred_energy as energy
    left join unbounded on energy.day = unbounded.day and energy.network = unbounded.network
    left join own_remainders
        on energy.day = own_remainders.day and energy.point = own_remainders.network
    full join given
        on energy.point = given.point and energy.interval_end_utc = given.interval_end_utc
    inner join intervals
        on coalesce(energy.interval_end_utc, given.interval_end_utc) = intervals.interval_end_utc
)

select
    point as subject,
    month,
    min(file) as file,
    min(row_number) filter (where not is_in_service) as row_number,
    count(*) filter (where not is_in_service and mwh != 0) as strays,
    if(count(file) > 0, count(*) filter (where is_in_service and mwh is null), 0) as gaps,
    min(interval_end) filter (where mwh is null) as first_at,
    max(interval_end) filter (where mwh is null) as last_at,
    if(count(file) = 0, count(*) filter (where is_in_need), 0) as unreferred,
    if(count(file) = 0, count(*) filter (where is_own_remainder), 0) as unbalanced
from points
group by point, month
