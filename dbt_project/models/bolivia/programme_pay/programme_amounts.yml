models:
  - name: programme_amounts
    description: >-
      One row per programme, month, agent and concept: the expected amount. No money moves.
    config: {contract: {enforced: true}, meta: {key_length: 4}}
    data_tests:
      - grain:
          name: grain_of_programme_amounts
          arguments:
            columns: [month, concept]
            optional_columns: [agent]
    columns:
      - {name: programme, data_type: varchar, description: "{{ doc('programme') }}"}
      - {name: month, data_type: varchar, description: "The local month in which the periods start."}
      - {name: agent, data_type: varchar, description: "{{ doc('agent') }}"}
      - {name: concept, data_type: varchar, description: "{{ doc('concept') }}"}
      - {name: pool, data_type: varchar, description: "The group of concepts whose amounts add up to zero."}
      - {name: amount_usd, data_type: double, description: "{{ doc('amount_usd') }}"}
