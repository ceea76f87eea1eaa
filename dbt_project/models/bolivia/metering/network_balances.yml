models:
  - name: network_balances
    description: >-
      One row per interval and off-trunk network: the balance behind its points' referral.
    config: {contract: {enforced: true}, meta: {key_length: 3, is_large: true}}
    data_tests:
      - grain:
          name: grain_of_network_balances
          arguments:
            columns: [interval_end_utc, network]
    columns:
      - {name: month, data_type: varchar, description: "{{ doc('month') }}"}
      - {name: interval_end_utc, data_type: timestamp, description: "{{ doc('interval_end_utc') }}"}
      - {name: network, data_type: varchar, description: "The off-trunk network."}
      - {name: boundary_mwh, data_type: double, description: "The energy into it at its boundary, in MWh."}
      - {name: injected_mwh, data_type: double, description: "The energy injected inside it, in MWh."}
      - {name: withdrawn_mwh, data_type: double, description: "The energy withdrawn inside it, in MWh."}
      - {name: remainder_mwh, data_type: double, description: "The energy that no meter accounts for, in MWh."}
      - {name: plant_state, data_type: varchar, description: "Whether its plants are floating or submerged."}
