sources:
  - name: raw
    description: The inputs that only Bolivia has.
    tables:
      - name: lines
      - name: networks
      - name: thermal_curves
      - name: fuels
      - name: temperatures
      - name: tolls
      - name: tariffs
      - name: unavailability_discounts

  - name: computed
    description: What the pricing step and the firm-capacity study work out.
    tables:
      - name: nodal_prices
      - name: unit_classes
      - name: firm_capacity
      - name: state_demands
