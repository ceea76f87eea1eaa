with

points as (select * from {{ ref('state_points') }}),

networks as (select * from {{ ref('state_networks') }}),

remainders as (select * from {{ ref('remainder_nodes') }}),

metered as (select * from {{ ref('peak_demand') }}),

peak as (select cast(min(interval_end) - interval 1 second as date) as day from metered),

-- A remainder that nobody forecast may still have been metered.
unforeseen as (
    select
        networks.state_start,
        networks.network as point,
        true as is_remainder,
        networks.owner as agent,
        remainders.node,
        networks.root as network,
        networks.link_node,
        0 as loss_mw
    from networks
    inner join remainders
        on networks.state_start = remainders.state_start and networks.network = remainders.network
    semi join metered on networks.network = metered.point and metered.is_remainder
    anti join points
        on
            networks.state_start = points.state_start
            and networks.network = points.point
            and points.is_remainder
),

in_service as (
    select * from points
    union all by name
    select * from unforeseen
),

-- NO 2 §15a.
based as (
    select
        in_service.*,
        metered.metered_mw,
        metered.mw as referred_mw,
        case
            when metered.point is not null then 'metered'
            when in_service.state_start > peak.day then 'forecast'
            else 'departed'
        end as basis
    from in_service
    cross join peak
    left join metered
        on in_service.point = metered.point and in_service.is_remainder = metered.is_remainder
)

-- NO 2 §3, §7.1a: a point is dispatched where it is. NO 10 §4.3: it pays for its referred peak.
select
    state_start,
    point,
    is_remainder,
    basis,
    agent,
    node,
    network,
    link_node,
    referred_mw,
    if(basis = 'departed', 0, loss_mw) as loss_mw,
    case basis when 'metered' then metered_mw when 'forecast' then mw else 0 end as mw
from based
