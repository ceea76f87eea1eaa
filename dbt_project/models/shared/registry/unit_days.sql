{{ in_force(source('raw', 'units'), 'unit') }}
