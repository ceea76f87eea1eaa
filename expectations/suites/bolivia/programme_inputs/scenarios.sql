with given as (
    select
        'programme_generation' as table_name,
        period,
        scenario,
        min(file) as file
    from raw.programme_generation
    where scenario is not null
    group by period, scenario
    union all
    select
        'programme_demand' as table_name,
        period,
        scenario,
        min(file) as file
    from raw.programme_demand
    where scenario is not null
    group by period, scenario
),

varying as (
    select
        given.table_name,
        given.period,
        min(given.file) as file
    from given
    semi join raw.programme_periods as known on given.period = known.period
    group by given.table_name, given.period
)

select
    scenarios.scenario as subject,
    varying.table_name,
    arg_min(varying.file, varying.period) as file,
    min(varying.period) as example,
    count(*) as lacking_periods
from (select distinct named.scenario from given as named) as scenarios
cross join varying
anti join given
    on
        varying.table_name = given.table_name
        and varying.period = given.period
        and scenarios.scenario = given.scenario
group by scenarios.scenario, varying.table_name
