models:
  - name: uplift_items
    description: >
      One row per month, agent, class of uplift and plant or point: what it earns or bears.
    data_tests:
      - grain:
          name: grain_of_uplift_items
          arguments:
            columns: [month, concept]
            optional_columns: [agent, item_kind, item]
