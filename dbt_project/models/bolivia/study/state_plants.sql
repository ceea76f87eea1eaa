{{ config(tags=['study']) }}

{{ in_state(source('raw', 'hydro_plants'), 'plant') }}
