description: The rows of subsystems. One row each.
expectations:
  - id: subsystem_without_nodes
    description: Every row of subsystems names the area of some node.
    type: expect_column_values_to_be_between
    kwargs: {column: is_unknown, max_value: 0}
    meta:
      check: unknown_reference
      severity: error
      notices_absence: true
      message: >-
        No node is in the area "{subject}", so its import limit and reference unit would count
        nowhere. Spell it as in nodes.
