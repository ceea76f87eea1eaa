models:
  - name: period_days
    description: One row per programme period, with the local day on which it starts.
    data_tests:
      - grain:
          name: grain_of_period_days
          arguments:
            columns: [period]
