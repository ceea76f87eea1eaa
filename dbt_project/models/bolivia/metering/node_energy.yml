models:
  - name: node_energy
    description: One row per settled interval and trunk node that has points.
    data_tests:
      - grain:
          name: grain_of_node_energy
          arguments:
            columns: [interval_end_utc, node]
    columns:
      - name: injection_mwh
        description: The signed sum of its injection points.
      - name: withdrawal_mwh
        description: The signed sum of its withdrawal points.
      - name: demand_mwh
        description: The sum of the withdrawals that are positive.
