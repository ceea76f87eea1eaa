description: The units of a shadow market that are forced and have no cost. One row per month.
expectations:
  - id: forced_unit_without_cost
    description: A unit with a record of forced generation has a variable cost.
    type: expect_column_values_to_be_between
    kwargs: {column: hours_without_cost, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      notices_absence: true
      waivable: false
      message: >-
        The unit "{subject}" has a record but no cost in {hours_without_cost:#hour} of {month}, so
        it cannot be compensated. Add it to variable_costs.
