description: The hours that may be peak hours. One row, if there is any demand.
expectations:
  - id: no_control_hours
    description: The year has control hours.
    type: expect_column_values_to_be_between
    kwargs: {column: control_hours, min_value: 1}
    meta:
      check: too_few_control_hours
      severity: error
      notices_absence: true
      waivable: false
      message: >-
        No hour of the year is in a control period, so there is no peak demand. Check
        control_periods, and its valid_from and valid_to.

  - id: few_control_hours
    description: The control periods hold at least peak_hours hours.
    type: expect_column_values_to_be_between
    kwargs: {column: are_too_few, max_value: 0}
    meta:
      check: too_few_control_hours
      severity: error
      notices_absence: true
      message: >-
        The control periods hold {control_hours:#hour}, fewer than the {peak_hours} peak hours. Add
        control periods, or lower the setting peak_hours.
