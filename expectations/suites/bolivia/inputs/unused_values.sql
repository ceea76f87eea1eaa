with capacity_values as (
    select
        subject,
        file,
        row_number,
        'consumer_toll' as what,
        value * usd_per_unit as usd
    from declared_values
    where quantity = 'consumer_toll' and value > 0
    union all by name
    select distinct
        unit as subject,
        file,
        row_number,
        'cold_reserve_mw' as what
    from unit_days
    where cold_reserve_mw > 0
    union all by name
    select
        unit as subject,
        file,
        row_number,
        'discount' as what
    from raw.unavailability_discounts
),

unused as (
    select
        *,
        'no_tariffs' as reason
    from capacity_values
    where not exists (select 1 from capacity_prices)
    union all by name
    select distinct
        network as subject,
        file,
        row_number,
        'toll_usd_month' as what,
        toll_usd_month as usd,
        'no_transmitter' as reason
    from network_days
    where toll_usd_month > 0 and owner_role != 'transmitter'
)

select
    if(count(distinct subject) = 1, min(subject), '') as subject,
    list_sort(list(distinct subject)) as subjects,
    what,
    reason,
    file,
    min(row_number) as row_number,
    count(*) as row_count,
    sum(usd) as at_stake_usd
from unused
group by what, reason, file
