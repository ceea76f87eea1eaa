description: The control periods. One row each.
expectations:
  - id: control_period_empty
    description: A control period has some hours.
    type: expect_column_values_to_be_between
    kwargs: {column: is_empty, max_value: 0}
    meta:
      check: invalid_registry
      severity: error
      message: >-
        The control period of month {month_number} begins and ends at {from_hour}:00, so it has no
        hours. For the whole day, write 0 and 24.
