models:
  - name: state_points
    description: >
      One row per state and withdrawal point in service. A network's remainder is a point if a
      consumer owns the network, or if it has a forecast.
    data_tests:
      - grain:
          name: grain_of_state_points
          arguments:
            columns: [state_start, point, is_remainder]
    columns:
      - name: node
        description: Where it is dispatched.
      - name: link_node
        description: Where it is charged.
      - name: mw
        description: Its forecast at the annual peak. Null if there is none.
