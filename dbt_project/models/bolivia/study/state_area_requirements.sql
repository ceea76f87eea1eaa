{{ area_rules(source('raw', 'area_requirements')) }}
