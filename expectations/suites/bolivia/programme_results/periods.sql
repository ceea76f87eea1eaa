with periods as (
    select
        given.period,
        given.start_utc,
        given.file,
        given.row_number,
        given.period not in (select priced.programme_period from programme_prices as priced)
            as is_left_out
    from raw.programme_periods as given
)

select distinct on (subject)
    '' as subject,
    period,
    file,
    row_number,
    count(*) filter (where is_left_out) over () as left_out
from periods
order by is_left_out desc, start_utc asc, period asc
