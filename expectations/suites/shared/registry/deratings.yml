description: The events that derate a unit. One row per unit and file.
expectations:
  - id: derated_without_mw
    description: A derated event says what power remains.
    type: expect_column_values_to_be_between
    kwargs: {column: events_without_mw, max_value: 0}
    meta:
      check: invalid_registry
      severity: error
      waivable: false
      message: >-
        The unit "{subject}" is derated with no mw ({events_without_mw:#event}). Fill in the power
        that remains.
