description: The parents of off-trunk networks. One row per registry row.
expectations:
  - id: loop_of_parents
    description: Every network's chain of parents ends at the trunk grid.
    type: expect_column_values_to_be_between
    kwargs: {column: loops, max_value: 0}
    meta:
      check: invalid_registry
      severity: error
      waivable: false
      message: >-
        The network "{subject}" hangs from "{parent}", and that chain of parents loops. Leave
        parent empty in the network that links to the trunk.
