{{ config(tags=['metering']) }}

{{ energy_by_interval(source('raw', 'readings')) }}
