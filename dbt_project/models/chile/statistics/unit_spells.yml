models:
  - name: unit_spells
    description: >
      One row per unit and stretch of time in which nothing about it changes, over its history and
      its service in the year.
    data_tests:
      - grain:
          name: grain_of_unit_spells
          arguments:
            columns: [unit, starts_utc]
