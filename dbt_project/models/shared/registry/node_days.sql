{{ config(tags=['metering', 'programme_days']) }}

{{ in_force(source('raw', 'nodes'), 'node') }}
