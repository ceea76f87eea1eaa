{{ energy_by_interval(source('raw', 'forecast_readings')) }}
