models:
  - name: programme_charges
    description: >
      One row per period and point with demand, as the mean of the scenarios. Negative is paid.
    data_tests:
      - grain:
          name: grain_of_programme_charges
          arguments:
            columns: [period_number, point]
