models:
  - name: state_nodes
    description: One row per state and node in service, on the trunk or off it.
    data_tests:
      - grain:
          name: grain_of_state_nodes
          arguments:
            columns: [state_start, node]
    columns:
      - name: network
        description: The root of its network. Null on the trunk.
      - name: link_node
        description: The trunk node at which it counts.
