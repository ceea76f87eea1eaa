models:
  - name: programme_reference_prices
    # Its prices are weighted by its own demand, else by the market's, else by the periods' hours.
    description: >-
      One row per programme and node: its prices over the whole programme, weighted by demand.
    config: {contract: {enforced: true}, meta: {key_length: 2}}
    data_tests:
      - grain:
          name: grain_of_programme_reference_prices
          arguments:
            columns: [node]
    columns:
      - {name: programme, data_type: varchar, description: "{{ doc('programme') }}"}
      - {name: node, data_type: varchar, description: "{{ doc('node') }}"}
      - {name: price_usd_mwh, data_type: double, description: "The reference price, in US$/MWh."}
      - {name: weighted_by, data_type: varchar, description: "node: its own demand. market: everyone's, as it has none. hours: nobody has any."}
      - {name: demand_mwh, data_type: double, description: "{{ doc('demand_mwh') }}"}
