{{ config(tags=['metering']) }}

{{ in_force(source('raw', 'units'), 'unit') }}
