models:
  - name: amounts
    description: >
      One row per month, agent and concept, unrounded.
    data_tests:
      - grain:
          name: grain_of_amounts
          arguments:
            columns: [month, agent, concept]
