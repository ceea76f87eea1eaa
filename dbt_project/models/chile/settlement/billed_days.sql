-- Draft I.3: a preliminary bills its own month.
select distinct
    month,
    day,
    day(last_day(day)) as days_in_month
from {{ ref('intervals') }}
where
    month between '{{ var("billed_from") }}' and '{{ var("billed_to") }}'
    and {{ is_previewed('day') }}
    and {{ is_billing() }}
