description: The approved peak demands that close a year. One row per point, with its last figure.
expectations:
  - id: approved_off_metered_peak
    description: An approved peak demand is within 1 % of the year's metered one (NO 2 §15a).
    type: expect_column_values_to_be_in_set
    kwargs: {column: is_off_peak, value_set: [false]}
    meta:
      check: doubtful_capacity_pay
      severity: warning
      message: >-
        The point "{subject}" is billed on its approved {approved_mw:,.2f} MW, but took
        {metered_mw:,.2f} MW at the year's peak. Approved figures stand in for the final study too.
        If these are the forecast ones, replace them with the final ones.
