description: The period as a whole. One row.
expectations:
  - id: no_meter_in_service
    description: Some meter is in service in the period.
    type: expect_column_values_to_be_between
    kwargs: {column: settled_intervals, min_value: 1}
    meta:
      check: missing_declaration
      severity: error
      notices_absence: true
      message: >-
        No meter is in service from {span}, so there is nothing to settle. Check the period, and
        valid_from and valid_to in meters.
