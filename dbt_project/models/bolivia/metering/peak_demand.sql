with

withdrawals as not materialized (
    select
        *,
        referred_mwh * 60 / {{ interval_minutes() }} as mw
    from {{ ref('referred_energy') }}
    where direction = 'withdrawal'
),

balances as (select * from {{ ref('network_balances') }}),

system_load as (
    select
        interval_end_utc,
        {{ exact_sum('mw') }} as mw
    from withdrawals
    group by interval_end_utc
),

-- NO 2 §3, NO 10 §4.3. Loads within a watt of each other tie, and the earliest is the peak.
peak as (
    select min(system_load.interval_end_utc) as interval_end_utc
    from system_load
    where system_load.mw >= (select max(highest.mw) from system_load as highest) - 1e-6
)

select
    withdrawals.interval_end,
    withdrawals.interval_end_utc,
    withdrawals.point,
    withdrawals.is_remainder,
    withdrawals.agent,
    withdrawals.node,
    withdrawals.mw,
    if(withdrawals.is_remainder, balances.remainder_mwh, withdrawals.metered_mwh)
    * 60 / {{ interval_minutes() }} as metered_mw
from withdrawals
inner join peak on withdrawals.interval_end_utc = peak.interval_end_utc
left join balances
    on peak.interval_end_utc = balances.interval_end_utc and withdrawals.point = balances.network
