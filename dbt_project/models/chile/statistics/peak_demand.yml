models:
  - name: peak_demand
    description: >
      One row per subsystem and withdrawal meter: its equivalent peak demand.
    data_tests:
      - grain:
          name: grain_of_peak_demand
          arguments:
            columns: [area, point]
