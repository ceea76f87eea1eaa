sources:
  - name: raw
    description: The inputs of the firm-capacity studies.
    tables:
      - name: unit_events
      - name: stations
      - name: hydro_plants
      - name: hydro_scenarios
      - name: load_forecast
      - name: peak_forecast
      - name: area_requirements
      - name: area_hydro_minimums

  - name: computed
    description: What the forecast studies published.
    tables:
      - name: forecast_firm_capacity
