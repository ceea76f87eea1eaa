with prices as (
    select * from agent_prices
    union all by name
    select * from raw.earlier_prices
),

moves as (
    select
        this.*,
        earlier.month as earlier_month,
        earlier.usd_mwh as earlier_usd_mwh,
        this.usd_mwh / earlier.usd_mwh - 1 as change,
        this.amount_usd / earlier.amount_usd - 1 as bill_change,
        abs((this.usd_mwh - earlier.usd_mwh) * this.energy_mwh) as stake_usd
    from agent_prices as this
    inner join prices as earlier
        on
            this.agent = earlier.agent
            and earlier.month = strftime(strptime(this.month, '%Y-%m') - to_months(1), '%Y-%m')
    where earlier.usd_mwh != 0 and earlier.amount_usd != 0
),

-- A fixed charge over less energy is a dearer MWh but the same bill, so both must have moved.
jumps as (
    select
        *,
        count(*) over (partition by month, change > 0) >= 3 as is_common
    from moves
    where
        least(abs(change), bill_change * sign(change)) > getvariable('bill_tolerance')
)

select distinct on (month, subject, change > 0)
    if(is_common, '', agent) as subject,
    list_sort(list(agent) over alike) as subjects,
    agent,
    month,
    earlier_month,
    usd_mwh,
    earlier_usd_mwh,
    change,
    abs(change) as movement,
    sum(stake_usd) over alike as at_stake_usd
from jumps
window alike as (partition by month, if(is_common, '', agent), change > 0)
order by month asc, subject asc, change > 0 asc, stake_usd desc
