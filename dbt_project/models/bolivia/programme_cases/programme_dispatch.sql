with

cases as (select * from {{ ref('programme_cases') }}),

units as (select * from {{ ref('programme_units') }}),

generation as not materialized (
    select
        given.*,
        units.unit_number
    from {{ source('raw', 'programme_generation') }} as given
    inner join units on given.unit = units.unit
),

standing as (
    {{ for_each_scenario('generation', 'cases', 'case_number', 'unit_number', ['available']) }}
)

select
    cast(case_number as integer) as case_number,
    cast(unit_number as integer) as unit_number,
    {{ nan_if_missing('mw') }} as mw,
    available
from standing
where mw is distinct from 0 or not available
