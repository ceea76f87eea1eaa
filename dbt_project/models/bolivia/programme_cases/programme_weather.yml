models:
  - name: programme_weather
    description: >
      One row per period and station with a temperature.
    data_tests:
      - grain:
          name: grain_of_programme_weather
          arguments:
            columns: [period_number, station]
