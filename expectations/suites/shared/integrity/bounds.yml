description: Numbers whose column has bounds. One row per subject, column, value and file.
expectations:
  - id: below_minimum
    description: No number is below its minimum, as a negative capacity is.
    type: expect_column_pair_values_a_to_be_greater_than_b
    kwargs: {column_A: value, column_B: at_least, or_equal: true}
    meta:
      check: invalid_registry
      severity: error
      message: >-
        "{subject}" has {column_name} = {value:.10g} in {table_name} ({row_count:#row}). Correct it:
        it must be at least {at_least:.10g}.

  - id: not_above_floor
    description: A number that must be positive, such as a heating value, is.
    type: expect_column_pair_values_a_to_be_greater_than_b
    kwargs: {column_A: value, column_B: above}
    meta:
      check: invalid_registry
      severity: error
      message: >-
        "{subject}" has {column_name} = {value:.10g} in {table_name} ({row_count:#row}). Correct it:
        it must be above {above:.10g}.

  - id: above_maximum
    description: No number is above its maximum, as a share over 1 is.
    type: expect_column_pair_values_a_to_be_greater_than_b
    kwargs: {column_A: at_most, column_B: value, or_equal: true}
    meta:
      check: invalid_registry
      severity: error
      message: >-
        "{subject}" has {column_name} = {value:.10g} in {table_name} ({row_count:#row}). Correct it:
        it must be at most {at_most:.10g}.
