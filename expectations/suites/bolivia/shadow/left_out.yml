description: What a shadow market cannot work out. One row per month and table that it lacks.
expectations:
  - id: bolivian_line_left_out
    description: A shadow market has the tables and rates that each of its lines needs.
    type: expect_column_values_to_be_between
    kwargs: {column: concept_count, max_value: 0}
    meta:
      check: left_out
      severity: warning
      notices_absence: true
      message: >-
        These lines of {month} leave out all that needs {needs}: {concepts}. Add that, or give
        their amounts in given_items.
