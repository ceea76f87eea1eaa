description: What the readers noticed, already worded. One row per fault.
expectations:
  - id: fault_error
    description: Every file, column and value can be read without guessing.
    type: expect_column_values_to_be_in_set
    kwargs: {column: severity, value_set: [warning, info]}
    meta: {check: unreadable, severity: error, message: "{message}"}

  - id: fault_warning
    description: No file looks meant for a table that does not read it.
    type: expect_column_values_to_not_be_in_set
    kwargs: {column: severity, value_set: [warning]}
    meta: {check: unreadable, severity: warning, message: "{message}"}

  - id: fault_info
    description: The readers have nothing to remark.
    type: expect_column_values_to_not_be_in_set
    kwargs: {column: severity, value_set: [info]}
    meta: {check: unreadable, severity: info, message: "{message}"}
