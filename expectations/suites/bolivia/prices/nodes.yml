description: The prices of the trunk nodes in service. One row per node and month.
expectations:
  - id: price_missing
    description: Every trunk node has a finite price in every interval.
    type: expect_column_values_to_be_between
    kwargs: {column: unpriced, max_value: 0}
    meta:
      check: unbalanced
      severity: error
      message: >-
        The node "{subject}" has no finite price in {unpriced:#interval} (ending {span}). A price
        needs a thermal unit with a cost and a grid that can be solved: check thermal_curves,
        fuels and lines.
