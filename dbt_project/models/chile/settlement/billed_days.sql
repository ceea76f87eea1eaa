-- Draft I.3: a preliminary bills its own month.
select distinct
    month,
    day,
    day(last_day(day)) as days_in_month
from {{ ref('intervals') }}
where month between '{{ var("billed_from", "0000-00") }}' and '{{ var("billed_to", "9999-99") }}'
