select distinct
    node as subject,
    file,
    row_number,
    capacity_usd_kw_month
from capacity_prices
where capacity_usd_kw_month is not null
