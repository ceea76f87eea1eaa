models:
  - name: profile_hours
    description: >
      One row per unit and hour that its profile has a value for.
    data_tests:
      - grain:
          name: grain_of_profile_hours
          arguments:
            columns: [unit_number, hour_number]
