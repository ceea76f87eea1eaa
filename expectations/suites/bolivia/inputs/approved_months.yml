description: The months that are paid from approved figures. One row per month and table.
expectations:
  - id: month_approved_in_part
    description: Where approved figures stand in for the study, both tables cover the whole month.
    type: expect_column_values_to_be_between
    kwargs: {column: days_uncovered, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      notices_absence: true
      waivable: false
      message: >-
        {month} has approved capacity figures, but no row of {table_name} holds on
        {days_uncovered:#day} ({span}). A month is paid wholly from the two approved tables or
        wholly from the study. Add those rows, or move valid_from and valid_to to the month's edges.
