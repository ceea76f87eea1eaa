with

energy as (
    {{ itemised_energy() }}
),

networks as (select * from {{ ref('network_days') }}),

-- NO 10 §5.2. A network's days in service share the month's toll, however few they are.
daily_earnings as (
    select
        month,
        network,
        owner,
        toll_usd_month * {{ share_so_far() }}
        / count(*) over (partition by month, network) as toll_usd
    from networks
    qualify owner_role = 'transmitter' and toll_usd_month != 0 and {{ is_whole_market() }}
),

earnings as (
    select
        month,
        network,
        owner,
        {{ exact_sum('toll_usd') }} as toll_usd
    from daily_earnings
    group by month, network, owner
),

-- A point uses its own network, and every network between that one and the trunk.
routes as (
    select
        day,
        network,
        unnest(lineage) as used_network
    from networks
),

network_use as (
    select
        energy.month,
        routes.used_network as network,
        energy.agent,
        energy.item_kind,
        energy.item,
        {{ exact_sum('abs(energy.referred_mwh)') }} as energy_mwh
    from energy
    inner join routes on energy.day = routes.day and energy.network = routes.network
    group by energy.month, routes.used_network, energy.agent, energy.item_kind, energy.item
),

use_shares as (
    select
        *,
        energy_mwh / {{ exact_sum('energy_mwh', 'over (partition by month, network)') }} as share
    from network_use
    where energy_mwh > 0
)

-- A network that nobody used still earns its toll, from the account MARKET.
select
    earnings.month,
    earnings.network,
    earnings.owner as transmitter,
    coalesce(use_shares.agent, 'MARKET') as agent,
    use_shares.item_kind,
    use_shares.item,
    use_shares.energy_mwh,
    coalesce(use_shares.share, 1) as share,
    earnings.toll_usd * coalesce(use_shares.share, 1) as toll_usd
from earnings
left join use_shares on earnings.month = use_shares.month and earnings.network = use_shares.network
