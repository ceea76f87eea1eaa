with settled as (
    select distinct
        month,
        day
    from intervals
    where month not in (select approved_months.month from approved_months)
),

states as (
    select
        state_start,
        state_end
    from computed.firm_capacity
    union
    select
        state_start,
        state_end
    from computed.state_demands
),

days as (
    select
        settled.month,
        settled.day,
        count(states.state_start) as states
    from settled
    left join states on settled.day between states.state_start and states.state_end
    where settled.month in (select capacity_prices.month from capacity_prices)
    group by settled.month, settled.day
)

select
    '' as subject,
    month,
    count(*) filter (where states != 1) as odd_days,
    min(day) filter (where states != 1) as first_at,
    max(day) filter (where states != 1) as last_at
from days
group by month
