{{ energy_by_interval(source('raw', 'readings')) }}
