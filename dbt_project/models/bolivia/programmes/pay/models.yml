models:
  - name: programme_scenario_prices
    description: >
      One row per case and trunk node in service.
    data_tests:
      - grain:
          name: grain_of_programme_scenario_prices
          arguments:
            columns: [case_number, node]

  - name: programme_prices
    description: >
      One row per period and trunk node, over scenarios that weigh equally.
    data_tests:
      - grain:
          name: grain_of_programme_prices
          arguments:
            columns: [period_number, node]

  - name: programme_reference_prices
    description: >
      One row per trunk node. Its prices are weighted by its own demand, else by the market's, else
      by the periods' hours.
    data_tests:
      - grain:
          name: grain_of_programme_reference_prices
          arguments:
            columns: [node]

  - name: programme_classes
    description: >
      One row per case and running thermal unit, with the uplift of its class.
    data_tests:
      - grain:
          name: grain_of_programme_classes
          arguments:
            columns: [case_number, unit]

  - name: programme_uplift_pools
    description: >
      One row per case, concept and group of points that bears its uplift.
    data_tests:
      - grain:
          name: grain_of_programme_uplift_pools
          arguments:
            columns: [case_number, concept, bearer]
            optional_columns: [island, area]

  - name: programme_pay
    description: >
      One row per period and unit in service, as the mean of the scenarios.
    data_tests:
      - grain:
          name: grain_of_programme_pay
          arguments:
            columns: [period_number, unit]

  - name: programme_charges
    description: >
      One row per period and point with demand, as the mean of the scenarios. Negative is paid.
    data_tests:
      - grain:
          name: grain_of_programme_charges
          arguments:
            columns: [period_number, point]

  - name: programme_amounts
    description: >
      One row per month, agent and concept, unrounded, as the mean of the scenarios.
    data_tests:
      - grain:
          name: grain_of_programme_amounts
          arguments:
            columns: [month, concept]
            optional_columns: [agent]
