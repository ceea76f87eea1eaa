models:
  - name: unit_statistics
    description: >
      One row per unit of the fleet: its IFOR, equivalent power and share of the year in
      maintenance. A failure during maintenance counts as both.
    data_tests:
      - grain:
          name: grain_of_unit_statistics
          arguments:
            columns: [unit]
