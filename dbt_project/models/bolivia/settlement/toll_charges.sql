with

referred_energy as (select * from {{ ref('referred_energy') }}),

networks as (select * from {{ ref('network_days') }}),

generator_tolls as (
    select
        month,
        'generator_toll' as concept,
        transmitter,
        cast(null as varchar) as network,
        agent,
        {{ exact_sum('energy_mwh') }} as energy_mwh,
        {{ exact_sum('toll_usd') }} as toll_usd
    from {{ ref('generator_tolls') }}
    where toll_usd != 0
    group by month, transmitter, agent
),

-- NO 10 §5.2. A network's days in service share the month's toll, however few they are.
daily_earnings as (
    select
        month,
        network,
        owner,
        toll_usd_month / count(*) over (partition by month, network) as toll_usd
    from networks
    qualify owner_role = 'transmitter' and toll_usd_month != 0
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
        referred_energy.month,
        routes.used_network as network,
        referred_energy.agent,
        {{ exact_sum('abs(referred_energy.referred_mwh)') }} as energy_mwh
    from referred_energy
    inner join routes
        on referred_energy.day = routes.day and referred_energy.network = routes.network
    group by referred_energy.month, routes.used_network, referred_energy.agent
),

use_shares as (
    select
        *,
        energy_mwh / {{ exact_sum('energy_mwh', 'over (partition by month, network)') }} as share
    from network_use
    where energy_mwh > 0
),

-- A network that nobody used still earns its toll, from the account MARKET.
offtrunk_tolls as (
    select
        earnings.month,
        'offtrunk_toll' as concept,
        earnings.owner as transmitter,
        earnings.network,
        coalesce(use_shares.agent, 'MARKET') as agent,
        coalesce(use_shares.energy_mwh, 0) as energy_mwh,
        earnings.toll_usd * coalesce(use_shares.share, 1) as toll_usd
    from earnings
    left join use_shares
        on earnings.month = use_shares.month and earnings.network = use_shares.network
)

select * from generator_tolls
union all
select * from offtrunk_tolls
