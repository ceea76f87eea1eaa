models:
  - name: network_balances
    description: One row per settled interval and off-trunk network, its children resolved.
    data_tests:
      - grain:
          name: grain_of_network_balances
          arguments:
            columns: [interval_end_utc, network]
    columns:
      - name: remainder_mwh
        description: Boundary plus injected less withdrawn, the unmetered load and the losses.
      - name: plant_state
        description: floating while the network exports, else submerged.
