models:
  - name: study_load
    description: One row per forecast study and hour of the load forecast.
    data_tests:
      - grain:
          name: grain_of_study_load
          arguments:
            columns: [forecast_study, interval_end_utc]
