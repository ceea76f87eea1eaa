description: >-
  The rows that lie where a slipped year would put them. One row per file and stretch of days.
expectations:
  - id: stray_row
    description: >-
      No reading, sample, record or declaration lies years away from the rest of its table.
    type: expect_column_values_to_be_between
    kwargs: {column: row_count, max_value: 0}
    meta:
      check: stray_record
      severity: warning
      message: >-
        This row of {table_name} is dated {day}, far from the others ({row_count:#row} like it), so
        this period does not use it. If the year slipped, correct it.
