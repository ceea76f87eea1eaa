models:
  - name: node_prices
    description: One row per settled interval and trunk node, with its local time and area.
    data_tests:
      - grain:
          name: grain_of_node_prices
          arguments:
            columns: [interval_end_utc, node]
    columns:
      - name: loss_factor
        description: 1 at the node that sets the price.
      - name: price_rule
        description: How the price was set, which is candidate, running_permanent, running or hydro.
