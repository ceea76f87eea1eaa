models:
  - name: hourly_payers
    description: >
      One row per hour, group and member: distributors and large consumers with their withdrawals,
      and spot buyers with their purchases.
    data_tests:
      - grain:
          name: grain_of_hourly_payers
          arguments:
            columns: [interval_end_utc, borne_by, agent]
