description: >-
  The thermal units that run. It stops what a waived missing declaration lets through. One row per
  unit and month.
expectations:
  - id: running_without_cost
    description: Every thermal unit that runs has a finite cost.
    type: expect_column_values_to_be_between
    kwargs: {column: costless, max_value: 0}
    meta:
      check: unbalanced
      severity: error
      message: >-
        The thermal unit "{subject}" runs with no cost in {costless:#interval} (ending {span}), so
        its pay cannot be computed. Declare its curve, fuel price and station; a waiver cannot
        supply them.
