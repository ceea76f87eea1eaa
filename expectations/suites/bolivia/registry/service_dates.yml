description: What meters, networks and lines refer to. One row per registry row and reference.
expectations:
  - id: grid_reference_out_of_service
    description: What a meter, network or line refers to in the grid is in service whenever it is.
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
          network: its network
          supplier: its supplier
          link_node: its link node
          owner: its owner
          parent: its parent
          node: its node
