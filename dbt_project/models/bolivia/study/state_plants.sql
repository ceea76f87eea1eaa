{{ in_state(source('raw', 'hydro_plants'), 'plant') }}
