{{ area_rules(source('raw', 'area_hydro_minimums'), ['hour']) }}
