models:
  - name: state_plants
    description: One row per state and hydro plant in service.
    data_tests:
      - grain:
          name: grain_of_state_plants
          arguments:
            columns: [state_start, plant]
