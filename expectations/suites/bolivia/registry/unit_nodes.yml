description: The trunk nodes at which a unit's meters count. One row per unit, on its worst day.
expectations:
  - id: unit_at_several_nodes
    description: All the meters of a unit count at one trunk node.
    type: expect_column_values_to_be_between
    kwargs: {column: node_count, max_value: 1}
    meta:
      check: invalid_registry
      severity: error
      waivable: false
      message: >-
        The meters of the unit "{subject}" count at {node_count:#node} ({node_names}) from {day},
        but a unit has one price. Put them in the same network, or register two units.
