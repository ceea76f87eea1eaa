{{ config(tags=['metering', 'programme_days']) }}

{{ in_force(source('raw', 'agents'), 'agent') }}
