{{ config(tags=['metering']) }}

{{ in_force(source('raw', 'nodes'), 'node') }}
