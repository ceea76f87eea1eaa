models:
  - name: official_prices
    description: One row per hour that has an official price, by the highest version.
    data_tests:
      - grain:
          name: grain_of_official_prices
          arguments:
            columns: [interval_end_utc]
