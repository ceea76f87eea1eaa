models:
  - name: interval_forecasts
    description: >
      One row per meter and hour that has a forecast. Gaps are not estimated.
    data_tests:
      - grain:
          name: grain_of_interval_forecasts
          arguments:
            columns: [meter, interval_end_utc]
