models:
  - name: plant_days
    description: >
      One row per settled day and hydro plant, with its own inflow if it has one.
    data_tests:
      - grain:
          name: grain_of_plant_days
          arguments:
            columns: [day, plant]
