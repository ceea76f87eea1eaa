description: The other charges. One row per charge.
expectations:
  - id: charge_to_oneself
    description: Another charge is between two different parties.
    type: expect_column_values_to_be_in_set
    kwargs: {column: pays_itself, value_set: [false]}
    meta:
      check: invalid_registry
      severity: error
      waivable: false
      message: >-
        "{subject}" would pay "{label}" to itself, which moves no money. Correct from_agent or
        to_agent.

  - id: charge_given_twice
    description: No other charge is given twice.
    type: expect_column_values_to_be_between
    kwargs: {column: times_given, max_value: 1}
    meta:
      check: duplicate
      severity: warning
      message: >-
        "{subject}" has the charge "{label}" of {amount_usd:,.2f} US$ {times_given} times in
        {month}, and pays it once. Remove the copies, or give each its own reason if all are due.
