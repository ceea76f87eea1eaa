models:
  - name: unit_hours
    description: >
      One row per settled hour and unit in service, with its energy split into forced and economic.
      A unit that SCADA shows running for part of an hour, above the official price and with no
      record, is all forced.
    data_tests:
      - grain:
          name: grain_of_unit_hours
          arguments:
            columns: [interval_end_utc, unit]
