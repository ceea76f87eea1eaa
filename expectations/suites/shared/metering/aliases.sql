with registered as (
    select distinct
        meter,
        aliases,
        file,
        row_number
    from meter_days
),

claims as (
    select
        meter,
        file,
        row_number,
        unnest(list_append(string_split(aliases, '|'), meter)) as claimed
    from registered
)

select
    trim(claimed) as subject,
    count(distinct meter) as meter_count,
    string_agg(distinct '"' || meter || '"', ', ' order by '"' || meter || '"') as meters,
    first(file order by file desc, row_number desc) as file,
    first(row_number order by file desc, row_number desc) as row_number
from claims
where trim(claimed) != ''
group by subject
