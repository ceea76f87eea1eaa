description: The mean variable costs (CVP) of the units in service. One row per unit.
expectations:
  - id: ranked_unit_without_cost
    description: Every thermal unit that is compared with a reference unit has a variable cost.
    type: expect_column_values_to_be_between
    kwargs: {column: lacks_needed_cost, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      notices_absence: true
      waivable: false
      message: >-
        The thermal unit "{subject}" has no variable cost, which its efficiency factor needs. Add a
        row to variable_costs that is valid in the year before.

  - id: thermal_unit_without_cost
    description: Every other thermal unit has a variable cost.
    type: expect_column_values_to_be_between
    kwargs: {column: lacks_cost, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      notices_absence: true
      message: >-
        The thermal unit "{subject}" has no variable cost. Add a row to variable_costs, or waive
        this: while "{area}" has no reference unit, it moves no money.

  - id: cost_of_this_year
    description: A mean variable cost comes from the year before.
    type: expect_column_values_to_be_between
    kwargs: {column: is_recent, max_value: 0}
    meta:
      check: doubtful_unit
      severity: warning
      notices_absence: true
      message: >-
        The unit "{subject}" has no variable cost in the year before, so its efficiency factor rests
        on this year's {cvp_usd_mwh:,.2f} US$/MWh. Unless it is new, add the earlier costs.
