{{ config(tags=['metering']) }}

{{ in_force(source('raw', 'agents'), 'agent') }}
