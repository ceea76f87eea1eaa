description: What the study could not work out, already worded. One row per fault.
expectations:
  - id: study_error
    description: Every state has its data, meets its areas' rules, and settles.
    type: expect_column_values_to_be_in_set
    kwargs: {column: severity, value_set: [warning, info]}
    meta: {check: no_convergence, severity: error, waivable: false, message: "{message}"}

  - id: study_warning
    description: The study has no result to warn of, such as demand that it had to cut.
    type: expect_column_values_to_not_be_in_set
    kwargs: {column: severity, value_set: [warning]}
    meta: {check: no_convergence, severity: warning, message: "{message}"}
