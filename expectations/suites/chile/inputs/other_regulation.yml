description: The inputs that only the other regulation uses. One row for each that is given.
expectations:
  - id: input_of_other_regulation
    description: Every input given serves the regulation in use.
    type: expect_column_values_to_be_between
    kwargs: {column: is_unused, max_value: 0}
    meta:
      check: unused_file
      severity: info
      message: >-
        {subject} counts only with regulation = "{serves}", so here it changes no result.
