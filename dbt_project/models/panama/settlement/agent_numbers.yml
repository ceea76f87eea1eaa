models:
  - name: agent_numbers
    description: One row per month, agent and number that it had (MGO 8.5.2).
    data_tests:
      - grain:
          name: grain_of_agent_numbers
          arguments:
            columns: [month, agent]
            optional_columns: [number]
