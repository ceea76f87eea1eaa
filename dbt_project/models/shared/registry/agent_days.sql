{{ in_force(source('raw', 'agents'), 'agent') }}
