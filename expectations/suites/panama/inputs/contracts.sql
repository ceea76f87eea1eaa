with contracts as (
    select * from raw.contracts
    where mwh is not null
    qualify version = max(version) over (partition by seller, buyer, contract, interval_end_utc)
),

fleet as (
    select
        day,
        sum(capacity_mw) as capacity_mw
    from unit_days
    group by day
)

select distinct on (contracts.seller, intervals.month, contracts.file)
    contracts.seller as subject,
    intervals.month,
    contracts.buyer,
    contracts.mwh,
    contracts.file,
    contracts.row_number,
    intervals.interval_end,
    fleet.capacity_mw,
    contracts.mwh / intervals.hours / fleet.capacity_mw as times_capacity
from contracts
inner join intervals on contracts.interval_end_utc = intervals.interval_end_utc
inner join fleet on intervals.day = fleet.day
where fleet.capacity_mw > 0
order by
    contracts.seller asc,
    intervals.month asc,
    contracts.file asc,
    times_capacity desc,
    contracts.row_number asc
