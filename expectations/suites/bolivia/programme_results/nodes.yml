description: The prices of the trunk nodes in service. One row per node.
expectations:
  - id: programme_price_missing
    description: Every trunk node has a finite price in every period and scenario.
    type: expect_column_values_to_be_between
    kwargs: {column: unpriced, max_value: 0}
    meta:
      check: unbalanced
      severity: error
      waivable: false
      message: >-
        The node "{subject}" has no finite price in {unpriced:#period}, first in "{first_period}". A
        price needs a thermal unit with a cost and a grid that can be solved: check thermal_curves,
        fuels, the temperatures and lines.
