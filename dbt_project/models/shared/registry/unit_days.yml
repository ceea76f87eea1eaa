models:
  - name: unit_days
    description: One row per settled day and unit in service.
    data_tests:
      - grain:
          name: grain_of_unit_days
          arguments:
            columns: [day, unit]
