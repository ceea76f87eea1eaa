{{ in_force(source('raw', 'nodes'), 'node') }}
