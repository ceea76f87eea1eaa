with entries as (
    select
        record,
        month,
        interval_end,
        interval_end_utc,
        code,
        compensation_usd + start_cost_usd as amount_usd,
        file,
        row_number
    from forced_compensation
    union all
    select
        record,
        month,
        interval_end,
        interval_end_utc,
        null as code,
        amount_usd,
        null as file,
        null as row_number
    from forced_charges
),

hours as (
    select
        record,
        month,
        interval_end,
        max(code) as code,
        max(file) as file,
        max(row_number) as row_number,
        sum(amount_usd) as unpaid_usd,
        abs(sum(amount_usd)) > 0.0001 as is_unpaid
    from entries
    group by record, month, interval_end, interval_end_utc
)

select
    record as subject,
    month,
    max(code) as code,
    first(file order by interval_end) filter (where is_unpaid) as file,
    first(row_number order by interval_end) filter (where is_unpaid) as row_number,
    count(*) filter (where is_unpaid) as unpaid_hours,
    sum(unpaid_usd) as unpaid_usd,
    min(interval_end) filter (where is_unpaid) as first_at,
    max(interval_end) filter (where is_unpaid) as last_at
from hours
group by record, month
