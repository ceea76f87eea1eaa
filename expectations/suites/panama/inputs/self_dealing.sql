with deals as (
    select
        contracts.seller as agent,
        'contracts' as what,
        contracts.file,
        contracts.row_number,
        contracts.mwh * market_scale.usd_mwh as usd
    from raw.contracts
    cross join market_scale
    where contracts.seller = contracts.buyer
    qualify
        contracts.version = max(contracts.version)
            over (
                partition by contracts.seller, contracts.contract, contracts.interval_end_utc
            )
    union all
    select
        from_agent as agent,
        'test_agreements' as what,
        file,
        row_number,
        usd
    from raw.test_agreements
    where from_agent = to_agent
)

select
    agent as subject,
    what,
    file,
    min(row_number) as row_number,
    count(*) as row_count,
    sum(usd) as at_stake_usd
from deals
where usd != 0
group by agent, what, file
