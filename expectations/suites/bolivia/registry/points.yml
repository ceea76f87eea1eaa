description: Where each meter stands. One row per registry row and node.
expectations:
  - id: withdrawal_without_place
    description: A withdrawal meter names its node or its network.
    type: expect_column_values_to_be_between
    kwargs: {column: days_without_place, max_value: 0}
    meta:
      check: invalid_registry
      severity: error
      message: >-
        The withdrawal meter "{subject}" names neither a node nor a network, so its energy has no
        price. Fill in one of them.

  - id: boundary_without_network
    description: A boundary meter names its network.
    type: expect_column_values_to_be_between
    kwargs: {column: days_bounding_nothing, max_value: 0}
    meta:
      check: invalid_registry
      severity: error
      message: >-
        The boundary meter "{subject}" names no network, so its energy would count nowhere. Fill
        in the network that it feeds.

  - id: point_off_trunk
    description: A point at an off-trunk node names its network.
    type: expect_column_values_to_be_between
    kwargs: {column: days_stranded, max_value: 0}
    meta:
      check: invalid_registry
      severity: error
      message: >-
        The meter "{subject}" is at "{node}", a node off the trunk grid, but names no network.
        Fill in its network ("{node_network}"?), or move it to a trunk node.
