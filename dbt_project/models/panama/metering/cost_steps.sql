{{ config(tags=['metering']) }}

{{ cost_steps(source('raw', 'variable_costs')) }}
