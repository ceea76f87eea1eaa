models:
  - name: state_lines
    description: One row per state and line in service, on the trunk or off it.
    data_tests:
      - grain:
          name: grain_of_state_lines
          arguments:
            columns: [state_start, line]
    columns:
      - name: network
        description: The root of the network that it touches, which bears its losses.
