-- Draft I.3: a preliminary bills its own month. Under DS 62 there may be nobody to bill.
select distinct
    month,
    day,
    day(last_day(day)) as days_in_month
from {{ ref('intervals') }}
where
    month between '{{ var("billed_from") }}' and '{{ var("billed_to") }}'
    and {{ is_previewed('day') }}
    and (not {{ is_ds62() }} or exists (select 1 from {{ ref('withdrawal_days') }}))
