sources:
  - name: raw
    description: The inputs that Chile's models read, beyond those of the shared models.
    tables:
      - name: subsystems
      - name: hydro_plants
      - name: tariffs
      - name: variable_costs
      - name: control_periods
      - name: capacity_history
      - name: inflows
      - name: unit_events
      - name: profiles
      - name: forecast_readings
      - name: last_reading

  - name: computed
    description: What the ELCC step works out, and what earlier years published.
    tables:
      - name: subsystem_risk
      - name: unit_elcc
      - name: earlier_definitives
