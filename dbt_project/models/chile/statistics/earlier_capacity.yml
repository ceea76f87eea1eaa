models:
  - name: earlier_capacity
    description: >
      One row per unit and earlier year that has a published or a declared capacity.
    data_tests:
      - grain:
          name: grain_of_earlier_capacity
          arguments:
            columns: [unit, year]
