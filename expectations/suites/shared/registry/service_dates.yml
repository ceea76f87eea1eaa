description: What units and meters refer to. One row per registry row and reference.
expectations:
  - id: reference_out_of_service
    description: The agent, node and unit of a unit or meter are in service whenever it is.
    type: expect_column_values_to_be_between
    kwargs: {column: days_out_of_service, max_value: 0}
    meta:
      check: unknown_reference
      severity: error
      notices_absence: true
      message: >-
        "{subject}" is in service but {reference} "{target}" is not, on {days_out_of_service:#day}
        ({span}). Make valid_from and valid_to agree here and in {registry}.
      phrases:
        reference:
          agent: its agent
          node: its node
          unit: its unit
