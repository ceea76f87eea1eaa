models:
  - name: billed_days
    description: >
      One row per settled day that the calculation bills.
    data_tests:
      - grain:
          name: grain_of_billed_days
          arguments:
            columns: [day]
