{{ cost_steps(source('raw', 'variable_costs')) }}
