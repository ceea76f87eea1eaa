models:
  - name: programme_scenario_prices
    description: >
      One row per case and trunk node in service.
    data_tests:
      - grain:
          name: grain_of_programme_scenario_prices
          arguments:
            columns: [case_number, node]
