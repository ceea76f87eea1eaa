description: The lines. One row per registry row.
expectations:
  - id: zero_reactance
    description: No line has zero reactance.
    type: expect_column_values_to_be_between
    kwargs: {column: reactance_pu, min_value: 0, strict_min: true}
    meta:
      check: invalid_registry
      severity: error
      waivable: false
      message: >-
        The line "{subject}" has x_pu = 0, so no flow can be computed. Give its real reactance, or
        a small one such as 0.0001 for a bus tie.

  - id: line_to_itself
    description: A line joins two different nodes.
    type: expect_column_values_to_not_be_in_set
    kwargs: {column: is_loop, value_set: [true]}
    meta:
      check: invalid_registry
      severity: error
      message: The line "{subject}" runs from "{from_node}" to itself. Correct from_node or to_node.
