with

scenarios as (
    {{ of_study(source('raw', 'hydro_scenarios'), ['year', 'plant', 'scenario', 'week']) }}
)

select
    forecast_study,
    plant,
    scenario,
    week,
    gwh
from scenarios
where year = capacity_year
