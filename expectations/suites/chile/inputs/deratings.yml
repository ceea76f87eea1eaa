description: The year's deratings. One row per unit.
expectations:
  - id: derated_above_capacity
    description: A derating leaves no more than the capacity.
    type: expect_column_values_to_be_between
    kwargs: {column: excess_mw, max_value: 0}
    meta:
      check: doubtful_unit
      severity: warning
      message: >-
        The unit "{subject}" is derated to {mw:,.2f} MW, above its capacity of {capacity_mw:,.2f}
        MW. Write the MW that remain.
