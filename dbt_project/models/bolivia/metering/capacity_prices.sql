with

tariffs as (
    {{ in_force(source('raw', 'tariffs'), 'node', calendar=source('raw', 'calendar')) }}
)

-- NO 2 §10: each day has its own tariff, whether or not its energy is settled.
select
    month,
    day,
    node,
    capacity_usd_kw_month,
    file,
    row_number
from tariffs
