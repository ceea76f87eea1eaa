description: Validity dates and events. One row per input row that has both ends.
expectations:
  - id: ends_before_start
    description: Nothing ends before it starts.
    type: expect_column_values_to_be_between
    kwargs: {column: length_hours, min_value: 0}
    meta:
      check: invalid_registry
      severity: error
      message: >-
        This row of {table_name} for "{subject}" ends before it starts. Correct its dates; day and
        month may be swapped.
