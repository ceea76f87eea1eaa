with published as (
    select * from raw.published_prices
    qualify version = max(version) over (partition by node, interval_end_utc)
),

needed as (
    select interval_end_utc from referred_energy
    union distinct
    select interval_end_utc from record_hours
    union distinct
    select interval_end_utc from raw.contracts
    union distinct
    select interval_end_utc from raw.import_overcosts
),

hours as (
    select
        intervals.month,
        intervals.interval_end,
        count(published.usd_mwh) = 0 as is_missing,
        count(
            distinct hash(
                published.usd_mwh,
                published.forced_a_usd_mwh,
                published.forced_b_usd_mwh,
                published.forced_f_usd_mwh,
                published.forced_m_usd_mwh,
                published.forced_n_usd_mwh,
                published.forced_f_spot_usd_mwh,
                published.forced_m_spot_usd_mwh,
                published.forced_n_spot_usd_mwh
            )
        ) > 1 as is_twofold,
        min(published.file) as file
    from intervals
    semi join needed on intervals.interval_end_utc = needed.interval_end_utc
    left join published on intervals.interval_end_utc = published.interval_end_utc
    group by intervals.month, intervals.interval_end, intervals.interval_end_utc
)

select
    '' as subject,
    month,
    min(file) as file,
    count(*) filter (where is_missing) as unpriced,
    min(interval_end) filter (where is_missing) as first_at,
    max(interval_end) filter (where is_missing) as last_at,
    count(*) filter (where is_twofold) as twofold,
    min(interval_end) filter (where is_twofold) as twofold_at
from hours
group by month
