description: A shadow market's approved peak demands. One row per point, month and figure.
expectations:
  - id: approved_over_own_peak
    description: >-
      An approved peak demand is at most jump_factor times the most that its point withdraws. Not
      checked in a month that has operator_lines.
    type: expect_column_values_to_be_between
    kwargs: {column: factor, max_value: {$PARAMETER: jump_factor}}
    meta:
      check: implausible
      severity: warning
      notices_absence: true
      message: >-
        The point "{subject}" has {approved_mw:,.2f} MW approved, but withdraws {highest_mw:,.2f} MW
        at most in {month}. Check that mw is not in kW.
