models:
  - name: node_prices
    description: One row per settled hour and node. Every node has the hour's one price.
    data_tests:
      - grain:
          name: grain_of_node_prices
          arguments:
            columns: [interval_end_utc, node]
