models:
  - name: node_prices
    # Every node has the hour's one price.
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
      - {name: day, data_type: date, description: "{{ doc('day') }}"}
      - {name: price_rule, data_type: varchar, description: "Where the price is from: official, late_unit or merit_order."}
      - {name: file, data_type: varchar, description: "The input file of the official price, or of the marginal unit's cost."}
      - {name: row_number, data_type: bigint, description: "{{ doc('row_number') }}"}
