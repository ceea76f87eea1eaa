{{ config(tags=['metering']) }}

{{ energy_as_metered() }}
