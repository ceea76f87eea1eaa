models:
  - name: agent_days
    description: One row per settled day and agent in service.
    data_tests:
      - grain:
          name: grain_of_agent_days
          arguments:
            columns: [day, agent]
