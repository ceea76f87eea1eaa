models:
  - name: unit_resources
    description: >
      Under DS 62, one row per unit: the method of its initial capacity, and the data that it takes.
    data_tests:
      - grain:
          name: grain_of_unit_resources
          arguments:
            columns: [unit]
