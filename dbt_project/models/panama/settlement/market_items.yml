models:
  - name: market_items
    description: >
      Panama's rows of line_items. Each concept is a pool of its own.
    data_tests:
      - grain:
          name: grain_of_market_items
          arguments:
            columns: [month, concept]
            optional_columns: [agent, item_kind, item, counterparty, detail]
