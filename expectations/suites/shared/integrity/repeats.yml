description: Rows that speak of the same thing. One row per table, subject and kind of repeat.
expectations:
  - id: conflicting_values
    description: No key has two different values in one version.
    type: expect_column_values_to_be_between
    kwargs: {column: conflicts, max_value: 0}
    meta:
      check: conflict
      severity: error
      message: >-
        "{subject}" has different values in {table_name} for the same key ({conflicts:#case},
        {span}). The first is {value} here but {other_value} in {other_file}, row
        {other_row_number}. Remove the wrong row, or give a corrected reading a higher version.

  - id: duplicate_values
    description: No value is given twice.
    type: expect_column_values_to_be_between
    kwargs: {column: duplicates, max_value: 0}
    meta:
      check: duplicate
      severity: info
      message: >-
        "{subject}" has the same value more than once in {table_name} ({duplicates:#case}, {span}),
        first here and in {other_file}, row {other_row_number}. Each counts once; nothing needs
        doing.
