with published as (
    select * from raw.published_prices
    qualify version = max(version) over (partition by node, interval_end_utc)
),

needed as (
    select distinct
        month,
        interval_end,
        interval_end_utc,
        node
    from referred_energy
    where node is not null
),

prices as (
    select
        needed.*,
        count(published.usd_mwh) = 0 as is_missing,
        count(
            distinct hash(
                published.forced_uplift_usd_mwh,
                published.cold_reserve_uplift_usd_mwh,
                published.transition_uplift_usd_mwh,
                published.marginal_uplift_usd_mwh,
                published.marginal_unit
            )
        ) > 1 as is_twofold,
        max(abs(published.usd_mwh)) as usd_mwh,
        min(published.file) as file
    from needed
    left join published
        on needed.node = published.node and needed.interval_end_utc = published.interval_end_utc
    group by all
)

select
    node as subject,
    month,
    min(file) as file,
    count(*) filter (where is_missing) as unpriced,
    min(interval_end) filter (where is_missing) as first_at,
    max(interval_end) filter (where is_missing) as last_at,
    count(*) filter (where is_twofold) as twofold,
    min(interval_end) filter (where is_twofold) as twofold_at,
    max(usd_mwh) as highest_usd_mwh,
    -- The operator may have waived the cost behind such a price, and that waiver is in no pack.
    count(*) filter (
        where usd_mwh > getvariable('variable_cost_range')[2]
        and month not in (select stated.month from raw.operator_lines as stated)
    ) as too_high
from prices
group by node, month
