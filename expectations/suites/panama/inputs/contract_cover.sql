with contracts as (
    select * from raw.contracts
    qualify row_number() over (
        partition by seller, buyer, contract, interval_end_utc order by version desc, mwh asc
    ) = 1
),

terms as (
    select
        intervals.month,
        unnest([contracts.seller, contracts.buyer]) as agent,
        unnest([contracts.mwh, -contracts.mwh]) as sold_mwh,
        contracts.file
    from contracts
    inner join intervals on contracts.interval_end_utc = intervals.interval_end_utc
    union all by name
    select
        month,
        agent,
        24 * capacity_mw as capacity_mwh
    from unit_days
    union all by name
    select
        month,
        agent,
        referred_mwh as withdrawn_mwh
    from referred_energy
    where direction = 'withdrawal'
),

totals as (
    select
        month,
        agent,
        min(file) as file,
        sum(sold_mwh) as net_mwh,
        coalesce(sum(capacity_mwh), 0) as most_mwh,
        coalesce(sum(withdrawn_mwh), 0) as taken_mwh
    from terms
    group by month, agent
)

select
    totals.agent as subject,
    totals.month,
    totals.file,
    totals.most_mwh,
    totals.taken_mwh,
    if(totals.net_mwh > 0, 'sells', 'buys') as verb,
    abs(totals.net_mwh) as mwh,
    mwh / greatest(if(totals.net_mwh > 0, 0, 1.5 * totals.taken_mwh) + totals.most_mwh, 0.001)
        as cover,
    mwh * market_scale.usd_mwh as at_stake_usd
from totals
cross join market_scale
-- A trader has neither plants nor loads.
where totals.most_mwh + totals.taken_mwh > 0 and cover > 1
