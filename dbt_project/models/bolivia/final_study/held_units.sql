with

states as (select * from {{ ref('study_states') }}),

units as (select * from {{ ref('state_units') }}),

forecast as (select * from {{ computed('forecast_firm_capacity', by='forecast_study') }})

-- NO 2 §15b.
select
    units.state_start,
    units.unit,
    forecast.initial_mw,
    forecast.reserve_mw
from units
inner join states on units.state_start = states.state_start
inner join forecast
    on
        states.forecast_study = forecast.kind
        and units.unit = forecast.unit
        and states.state_start between forecast.state_start and forecast.state_end
        and forecast.firm_mw > 0
