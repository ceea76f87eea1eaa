models:
  - name: subsystem_hours
    description: >
      One row per subsystem and settled hour: the sum of its withdrawals.
    data_tests:
      - grain:
          name: grain_of_subsystem_hours
          arguments:
            columns: [area, hour_number]
