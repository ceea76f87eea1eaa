description: The hours in which thermal units have no variable cost. One row per unit and month.
expectations:
  - id: running_unit_without_cost
    description: A thermal unit that runs or has a record, tests aside, has a variable cost.
    type: expect_column_values_to_be_between
    kwargs: {column: hours_needing_cost, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      notices_absence: true
      waivable: false
      message: >-
        The thermal unit "{subject}" has no variable cost in {hours_without_cost:#hour} (ending
        {span}), and runs or has a record in {hours_needing_cost} of them. Add a row to
        variable_costs that is valid from before then.

  - id: idle_unit_without_cost
    description: Every thermal unit in service has a variable cost.
    type: expect_column_values_to_be_between
    kwargs: {column: idle_hours, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      notices_absence: true
      message: >-
        The thermal unit "{subject}" has no variable cost in {hours_without_cost:#hour} (ending
        {span}). Add a row to variable_costs, or waive this: in those hours it moves no money.
