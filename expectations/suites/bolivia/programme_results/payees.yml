description: Whether energy can become money. One row per unit or point.
expectations:
  - id: programme_not_payable
    description: All energy reaches a trunk node and an agent in service.
    type: expect_column_values_to_be_between
    kwargs: {column: unpayable, max_value: 0}
    meta:
      check: unbalanced
      severity: error
      waivable: false
      message: >-
        The energy of "{subject}" lacks a value, an agent in service or a trunk node in
        {unpayable:#period}, first in "{first_period}". Correct its row in units, meters or
        networks.
