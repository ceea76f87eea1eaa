models:
  - name: programme_amounts
    description: >
      One row per month, agent and concept, unrounded, as the mean of the scenarios.
    data_tests:
      - grain:
          name: grain_of_programme_amounts
          arguments:
            columns: [month, concept]
            optional_columns: [agent]
