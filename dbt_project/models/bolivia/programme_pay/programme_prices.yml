models:
  - name: programme_prices
    description: >
      One row per period and trunk node, over scenarios that weigh equally.
    data_tests:
      - grain:
          name: grain_of_programme_prices
          arguments:
            columns: [period_number, node]
