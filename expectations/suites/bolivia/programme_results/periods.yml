description: Whether each period was priced at all. One row.
expectations:
  - id: programme_period_left_out
    description: Every period of the programme is priced.
    type: expect_column_values_to_be_between
    kwargs: {column: left_out, max_value: 0}
    meta:
      check: unbalanced
      severity: error
      waivable: false
      message: >-
        No meter or no trunk node is in service in {left_out:#period}, from "{period}" on, so there
        is nothing to price. Check the periods' starts, and the dates in meters and nodes.
