{{ config(tags=['metering']) }}

with

tariffs as (
    {{ in_force(source('raw', 'tariffs'), 'node', calendar=source('raw', 'calendar')) }}
)

-- NO 2 §10: the tariff of the month's first day. A node that gets its first one later in the
-- month has a price from then on.
select
    month,
    node,
    day as priced_from,
    capacity_usd_kw_month,
    file,
    row_number
from tariffs
qualify day = min(day) over (partition by month, node)
