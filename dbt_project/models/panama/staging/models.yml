models:
  - name: cost_steps
    description: >
      One row per unit and instant at which its declared cost changes. The cost is null from the
      moment that its last row runs out.
    data_tests:
      - grain:
          name: grain_of_cost_steps
          arguments:
            columns: [unit, since_utc]

  - name: official_prices
    description: One row per hour that has an official price, by the highest version.
    data_tests:
      - grain:
          name: grain_of_official_prices
          arguments:
            columns: [interval_end_utc]

  - name: record_parties
    description: One row per record, responsible agent and late unit, by the highest version.
    data_tests:
      - grain:
          name: grain_of_record_parties
          arguments:
            columns: [record, agent]
            optional_columns: [unit]

  - name: forced_records
    description: >
      One row per record that reaches the period, its code split into a letter and an agent's
      number. A code E record ends by 24:00 of its first day. A code G record with nobody
      responsible names the tested unit itself.
    data_tests:
      - grain:
          name: grain_of_forced_records
          arguments:
            columns: [record]

  - name: contract_energy
    description: One row per settled hour and contract, by the highest version.
    data_tests:
      - grain:
          name: grain_of_contract_energy
          arguments:
            columns: [interval_end_utc, seller, buyer]
            optional_columns: [contract]
