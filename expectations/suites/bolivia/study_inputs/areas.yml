description: The areas that have security rules. One row per area and file.
expectations:
  - id: rule_of_unknown_area
    description: Every area with a security rule has a node.
    type: expect_column_values_to_be_between
    kwargs: {column: nodes, min_value: 1}
    meta:
      check: unknown_reference
      severity: error
      notices_absence: true
      message: No node is in the area "{subject}". Write the area as it stands in nodes.
