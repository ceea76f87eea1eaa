description: >-
  Whether each point's energy can become money. It stops what a waived registry error lets
  through. One row per point and month.
expectations:
  - id: point_not_payable
    description: Every point's energy reaches a trunk node and an agent in service.
    type: expect_column_values_to_be_between
    kwargs: {column: unpayable, max_value: 0}
    meta:
      check: unbalanced
      severity: error
      message: >-
        The energy of "{subject}" lacks a value, an agent in service or a trunk node in
        {unpayable:#interval} of {month}, so it cannot be paid or charged. Correct its row in
        meters, units or networks; a waiver cannot supply what is missing.
