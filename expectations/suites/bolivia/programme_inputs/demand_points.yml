description: Programmed demand that no point in service takes. One row per point and file.
expectations:
  - id: demand_of_no_point
    description: Demand is a withdrawal meter's, or a network's remainder.
    type: expect_column_values_to_be_in_set
    kwargs: {column: is_point, value_set: [true]}
    meta:
      check: unknown_reference
      severity: error
      waivable: false
      notices_absence: true
      message: >-
        The point "{subject}" is neither a main withdrawal meter nor a network ({row_count:#row} of
        programme_demand). Correct the name, or register it.

  - id: demand_out_of_service
    description: A point has demand only while it is in service.
    type: expect_column_values_to_be_between
    kwargs: {column: strays, max_value: 0}
    meta:
      check: out_of_service
      severity: error
      waivable: false
      notices_absence: true
      message: >-
        The point "{subject}" has demand while it is not in service ({strays:#row}, {span}).
        Correct those rows, or its valid_from and valid_to.
