models:
  - name: meter_days
    description: >
      One row per settled day and meter in service, backups included. An injection meter takes its
      agent and node from its unit.
    data_tests:
      - grain:
          name: grain_of_meter_days
          arguments:
            columns: [day, meter]
