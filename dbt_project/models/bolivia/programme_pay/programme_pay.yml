models:
  - name: programme_pay
    description: >
      One row per period and unit in service, as the mean of the scenarios.
    data_tests:
      - grain:
          name: grain_of_programme_pay
          arguments:
            columns: [period_number, unit]
