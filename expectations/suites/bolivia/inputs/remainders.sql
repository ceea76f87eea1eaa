with totals as (
    select
        network,
        month,
        sum(remainder_mwh) as left_mwh,
        sum(withdrawn_mwh) as taken_mwh,
        sum(injected_mwh + abs(boundary_mwh)) as gross_mwh
    from network_balances
    group by network, month
),

registry_rows as (
    select distinct on (network)
        network,
        file,
        row_number
    from network_days
    order by network, day
)

select
    totals.network as subject,
    totals.month,
    totals.left_mwh,
    totals.taken_mwh,
    totals.gross_mwh,
    registry_rows.file,
    registry_rows.row_number,
    round(totals.left_mwh / greatest(totals.gross_mwh, 0.001), 9) as remainder_share,
    -- A boundary meter that reads nothing says nothing of the points' scale.
    if(totals.gross_mwh > 0, totals.taken_mwh / greatest(totals.gross_mwh, 1), 0)
        as withdrawal_ratio
from totals
left join registry_rows on totals.network = registry_rows.network
-- A month with missing readings is already blocked.
where totals.month not in (
    select gaps.month from meter_energy as gaps
    where gaps.energy_mwh is null
)
