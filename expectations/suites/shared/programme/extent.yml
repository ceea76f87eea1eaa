description: The programme as a whole. One row.
expectations:
  - id: programme_without_periods
    description: A programme has some period.
    type: expect_column_values_to_be_between
    kwargs: {column: starts, min_value: 1}
    meta:
      check: missing_period
      severity: error
      waivable: false
      notices_absence: true
      message: The programme has no periods. List its hours or its blocks in programme_periods.

  - id: programme_without_meters
    description: Some meter is in service on every day on which a period starts.
    type: expect_column_values_to_be_between
    kwargs: {column: starts_without_meters, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      waivable: false
      notices_absence: true
      message: >-
        No meter is in service when the periods of {span} start, so they have nobody to price.
        Check their start, and valid_from and valid_to in meters.
