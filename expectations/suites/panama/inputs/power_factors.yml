description: The notices of a bad power factor. One row per notice.
expectations:
  - id: power_factor_overdue
    description: A distributor corrects its power factor within three months (MGO 2.2.2).
    type: expect_column_values_to_be_between
    kwargs: {column: days_overdue, max_value: 0}
    meta:
      check: power_factor_overdue
      severity: warning
      message: >-
        "{subject}" was notified of a bad power factor on {notified_on}, and had not corrected it
        by {due_on}. MGO 2.2.2.2 has it reported to the regulator.
