models:
  - name: market_items
    description: >
      Chile's rows of line_items.
    data_tests:
      - grain:
          name: grain_of_market_items
          arguments:
            columns: [month, concept]
            optional_columns: [agent, item]
