models:
  - name: station_temperatures
    description: One row per settled interval and station with any reading on the hour.
    data_tests:
      - grain:
          name: grain_of_station_temperatures
          arguments:
            columns: [interval_end_utc, station]
    columns:
      - name: age_hours
        description: How far the reading is from the interval's end, before or after.
