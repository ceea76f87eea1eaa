models:
  - name: node_prices
    description: "{{ doc('node_prices') }}"
    config: {contract: {enforced: true}, meta: {key_length: 4, is_large: true}}
    data_tests:
      - grain:
          name: grain_of_node_prices
          arguments:
            columns: [interval_end_utc, node]
    columns:
      - {name: month, data_type: varchar, description: "{{ doc('month') }}"}
      - {name: interval_end, data_type: timestamp, description: "{{ doc('interval_end') }}"}
      - {name: interval_end_utc, data_type: timestamp, description: "{{ doc('interval_end_utc') }}"}
      - {name: node, data_type: varchar, description: "{{ doc('node') }}"}
      - {name: island, data_type: varchar, description: "{{ doc('island') }}"}
      - {name: loss_factor, data_type: double, description: "{{ doc('loss_factor') }}"}
      - {name: price_usd_mwh, data_type: double, description: "{{ doc('price_usd_mwh') }}"}
      - {name: marginal_unit, data_type: varchar, description: "{{ doc('marginal_unit') }}"}
      - {name: area, data_type: varchar, description: "{{ doc('area_bolivia') }}"}
      - {name: price_rule, data_type: varchar, description: "{{ doc('price_rule') }}"}
