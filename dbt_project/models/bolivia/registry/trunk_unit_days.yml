models:
  - name: trunk_unit_days
    description: One row per settled day and unit in service, placed on the trunk grid.
    data_tests:
      - grain:
          name: grain_of_trunk_unit_days
          arguments:
            columns: [day, unit]
    columns:
      - name: node
        description: The link node, if the unit's meter or node is in a network; else its own.
      - name: area
        description: The area of that trunk node.
