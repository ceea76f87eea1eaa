description: The off-trunk networks in service. One row per registry row.
expectations:
  - id: link_off_trunk
    description: A network's link node is on the trunk grid.
    type: expect_column_values_to_be_between
    kwargs: {column: days_linked_off_trunk, max_value: 0}
    meta:
      check: invalid_registry
      severity: error
      message: >-
        The network "{subject}" is linked at "{node}", which is itself off the trunk grid. Name a
        trunk node, or give the network a parent.

  - id: network_without_boundary
    description: A network with points or child networks has a boundary meter.
    type: expect_column_values_to_be_between
    kwargs: {column: days_without_boundary, max_value: 0}
    meta:
      check: invalid_registry
      severity: error
      waivable: false
      notices_absence: true
      message: >-
        The network "{subject}" has points but no boundary meter on {days_without_boundary:#day}
        ({span}), so its energy cannot be referred to the trunk. Register a meter of kind boundary
        that names it.

  - id: network_named_like_meter
    description: No network has the name of a meter.
    type: expect_column_values_to_be_between
    kwargs: {column: days_with_namesake, max_value: 0}
    meta:
      check: invalid_registry
      severity: error
      waivable: false
      message: >-
        "{subject}" is both a network and a meter, and a network's remainder is settled under its
        name. Rename one of them.
