sources:
  - name: raw
    description: A programme's own inputs.
    tables:
      - name: programme
      - name: programme_periods
      - name: programme_generation
      - name: programme_demand
      - name: programme_temperatures

  - name: computed
    description: What pricing a programme works out.
    tables:
      - name: case_prices
      - name: case_classes
      - name: period_costs
