models:
  - name: contract_energy
    description: "One row per hour and contract: the energy that it moves between two positions."
    config: {contract: {enforced: true}, meta: {key_length: 6, is_large: true}}
    data_tests:
      - grain:
          name: grain_of_contract_energy
          arguments:
            columns: [interval_end_utc, seller, buyer]
            optional_columns: [contract]
    columns:
      - {name: month, data_type: varchar, description: "{{ doc('month') }}"}
      - {name: interval_end, data_type: timestamp, description: "{{ doc('interval_end') }}"}
      - {name: interval_end_utc, data_type: timestamp, description: "{{ doc('interval_end_utc') }}"}
      - {name: seller, data_type: varchar, description: "The agent that sells."}
      - {name: buyer, data_type: varchar, description: "The agent that buys."}
      - {name: contract, data_type: varchar, description: "The contract's name, if it has one."}
      - {name: day, data_type: date, description: "{{ doc('day') }}"}
      - {name: energy_mwh, data_type: double, description: "The energy sold, in MWh."}
      - {name: file, data_type: varchar, description: "{{ doc('file') }}"}
      - {name: row_number, data_type: bigint, description: "{{ doc('row_number') }}"}
