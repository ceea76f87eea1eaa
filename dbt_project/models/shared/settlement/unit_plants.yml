models:
  - name: unit_plants
    description: >
      One row per month and unit: the plant that it last belonged to. A unit that has none is its
      own.
    data_tests:
      - grain:
          name: grain_of_unit_plants
          arguments:
            columns: [month, unit]
