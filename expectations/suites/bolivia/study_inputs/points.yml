description: The points of the peak forecast. One row per point and file.
expectations:
  - id: forecast_of_unknown_point
    description: Every forecast peak is of a withdrawal meter or of a network.
    type: expect_column_values_to_be_between
    kwargs: {column: unknown_rows, max_value: 0}
    meta:
      check: unknown_reference
      severity: error
      notices_absence: true
      message: >-
        "{subject}" is neither a withdrawal meter nor a network, so its peak would be left out of
        the study. Correct the name, or register it.
