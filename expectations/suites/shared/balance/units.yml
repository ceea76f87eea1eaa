description: The units in service. One row per registry row.
expectations:
  - id: unit_without_meter
    description: Every unit in service has a meter.
    type: expect_column_values_to_be_between
    kwargs: {column: days_without_meter, max_value: 0}
    meta:
      check: unmetered_unit
      severity: warning
      notices_absence: true
      message: >-
        The unit "{subject}" has no meter on {days_without_meter:#day} ({span}), so it is paid for
        no energy then. Register its injection meter, or set its service dates.
