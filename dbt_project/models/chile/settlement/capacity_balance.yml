models:
  - name: capacity_balance
    description: >
      One row per billed month and unit or withdrawal meter, split where its agent or node changes,
      and one per subsystem for what is left over.
    data_tests:
      - grain:
          name: grain_of_capacity_balance
          arguments:
            columns: [month, concept, subject, agent, area]
            optional_columns: [node, client]
