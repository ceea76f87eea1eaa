models:
  - name: state_networks
    description: One row per state and off-trunk network in service.
    data_tests:
      - grain:
          name: grain_of_state_networks
          arguments:
            columns: [state_start, network]
    columns:
      - name: root
        description: The network at the top of its tree. A tree shares its losses as one network.
      - name: link_node
        description: Its root's trunk node.
