with holders as (
    select
        upper(number) as number,
        count(*) as agents,
        string_agg(agent, ', ' order by agent) as names,
        last(file order by file, row_number) as file,
        last(row_number order by file, row_number) as row_number
    from agent_days
    where number is not null
    group by upper(number), day
)

select distinct on (number)
    number as subject,
    agents,
    names,
    file,
    row_number
from holders
order by number asc, agents desc, names asc
