with carried as (
    select
        network,
        month,
        sum(injected_mwh + abs(boundary_mwh)) as mwh
    from network_balances
    group by network, month
)

select distinct on (tolls.subject, tolls.month)
    tolls.subject,
    tolls.month,
    tolls.file,
    tolls.row_number,
    tolls.value as at_stake_usd,
    tolls.value / carried.mwh as usd_mwh,
    getvariable('toll_range')[2] / 2 as limit_usd_mwh
from declared_values as tolls
inner join carried on tolls.subject = carried.network and tolls.month = carried.month
where
    tolls.quantity = 'network_toll'
    and carried.mwh > 0
    and tolls.value / carried.mwh > limit_usd_mwh
    -- One that has an earlier value is judged by that.
    and tolls.last_value is null
order by tolls.subject asc, tolls.month asc, tolls.value desc
