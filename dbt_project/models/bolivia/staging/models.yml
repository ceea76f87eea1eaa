models:
  - name: network_days
    description: >
      One row per settled day and off-trunk network in service. A network whose parent is not in
      service is a root.
    data_tests:
      - grain:
          name: grain_of_network_days
          arguments:
            columns: [day, network]
    columns:
      - name: link_node
        description: The trunk node at which its points count, which is its root's node.
      - name: depth
        description: 0 for a root. Null in a loop of parents, or below one.
      - name: lineage
        description: The networks from the root down to this one.

  - name: line_days
    description: One row per settled day and line in service that touches no off-trunk node.
    data_tests:
      - grain:
          name: grain_of_line_days
          arguments:
            columns: [day, line]

  - name: curve_days
    description: >
      One row per settled day, declared point of a unit's curve, and fuel. A later declaration
      replaces the unit's whole curve.
    data_tests:
      - grain:
          name: grain_of_curve_days
          arguments:
            columns: [day, unit]
            optional_columns: [run_hours_over, temperature_c, load_pct, fuel]
    columns:
      - name: price
        description: US$ for one unit of the fuel. Null if it has no price that day.
