models:
  - name: agent_numbers
    description: >-
      One row per month, agent and number: the list that goes with the post-dispatch report.
    config: {contract: {enforced: true}, meta: {key_length: 3}}
    data_tests:
      - grain:
          name: grain_of_agent_numbers
          arguments:
            columns: [month, agent]
            optional_columns: [number]
    columns:
      - {name: month, data_type: varchar, description: "{{ doc('settled_month') }}"}
      - {name: agent, data_type: varchar, description: "{{ doc('agent') }}"}
      - {name: number, data_type: varchar, description: "The number that stands for it in a code; NULL if it has none."}
      - {name: name, data_type: varchar, description: "The agent's full name."}
      - {name: role, data_type: varchar, description: "generator, distributor, large_consumer or transmitter."}
