models:
  - name: programme_reference_prices
    description: >
      One row per trunk node. Its prices are weighted by its own demand, else by the market's, else
      by the periods' hours.
    data_tests:
      - grain:
          name: grain_of_programme_reference_prices
          arguments:
            columns: [node]
