{{ config(tags=['metering', 'programme_days']) }}

{{ in_force(source('raw', 'units'), 'unit') }}
