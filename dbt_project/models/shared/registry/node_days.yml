models:
  - name: node_days
    description: One row per settled day and node in service.
    data_tests:
      - grain:
          name: grain_of_node_days
          arguments:
            columns: [day, node]
