sources:
  - name: raw
    description: The inputs that Panama's models read, beyond those of the shared models.
    tables:
      - name: unit_events
      - name: variable_costs
      - name: spot_prices
      - name: contracts
      - name: forced_generation
      - name: responsibilities
      - name: import_overcosts
      - name: test_agreements
