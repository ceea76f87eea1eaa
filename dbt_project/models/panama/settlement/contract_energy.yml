models:
  - name: contract_energy
    description: One row per settled hour and contract, by the highest version.
    data_tests:
      - grain:
          name: grain_of_contract_energy
          arguments:
            columns: [interval_end_utc, seller, buyer]
            optional_columns: [contract]
