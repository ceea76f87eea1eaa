with periods as (
    select distinct on (period) *
    from raw.programme_periods
    where period is not null
    order by period asc, version desc, file asc, row_number asc
),

given as (
    select distinct
        'programme_generation' as table_name,
        period
    from raw.programme_generation
    union all
    select distinct
        'programme_demand' as table_name,
        period
    from raw.programme_demand
),

lacking as (
    select
        tables.table_name,
        periods.period,
        (periods.start_utc, periods.file, periods.row_number) as place
    from periods
    cross join (values ('programme_generation'), ('programme_demand')) as tables (table_name)
    anti join given on tables.table_name = given.table_name and periods.period = given.period
)

select
    table_name,
    arg_min(period, place) as subject,
    min(place)[2] as file,
    min(place)[3] as row_number,
    count(*) as empty_periods
from lacking
group by table_name
