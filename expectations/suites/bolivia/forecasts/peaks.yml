description: >-
  The billed peaks that are far from what the point withdraws. One row per point and month.
expectations:
  - id: peak_forecast_jumps
    description: A large point's billed peak is within jump_factor of what it withdraws.
    type: expect_column_values_to_be_between
    kwargs: {column: factor, max_value: {$PARAMETER: jump_factor}}
    meta:
      check: jump
      severity: warning
      escalates: true
      edition: 2
      notices_absence: true
      message: >-
        "{subject}" is billed for a peak of {peak_mw:,.2f} MW, but in {month} it withdraws about
        {usual_mw:,.2f} MW at the system's daily peaks, and {highest_mw:,.2f} MW at most. Check its
        row of {source} for a lost digit or decimal mark.
