models:
  - name: fleet
    description: >
      One row per unit in service on any day of the year, by its last row, with the role in which it
      meets the load and its share of the settled days in service.
    data_tests:
      - grain:
          name: grain_of_fleet
          arguments:
            columns: [unit]
