with

periods as (select * from {{ ref('programme_spans') }}),

generation as (select * from {{ source('raw', 'programme_generation') }}),

demand as (
    select distinct scenario from {{ source('raw', 'programme_demand') }}
    where scenario is not null
),

named as (
    select scenario from generation
    where scenario is not null
    union
    select scenario from demand
),

scenarios as (
    select
        named.scenario,
        row_number() over (order by named.scenario) - 1 as scenario_number,
        count(*) over () as scenario_count,
        if(exists (select 1 from demand), count(*) over (), 1) as load_count
    from (select 1 as one) as at_least_one
    left join named on at_least_one.one = 1
)

select
    periods.period_number * scenarios.scenario_count + scenarios.scenario_number as case_number,
    periods.period_number * scenarios.load_count
    + scenarios.scenario_number % scenarios.load_count as load_number,
    scenarios.scenario_number < scenarios.load_count as is_first_of_load,
    periods.*,
    scenarios.*
from periods
cross join scenarios
