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

  - name: computed
    description: What the pricing step works out from the metering layer.
    tables:
      - name: nodal_prices
      - name: unit_classes
