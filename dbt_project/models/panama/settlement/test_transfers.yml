models:
  - name: test_transfers
    description: "One row per approved test agreement: what one agent pays another."
    config: {contract: {enforced: true}, meta: {key_length: 4}}
    data_tests:
      - grain:
          name: grain_of_test_transfers
          arguments:
            columns: [record, payer, payee]
    columns:
      - {name: month, data_type: varchar, description: "The month in which the record starts."}
      - {name: record, data_type: varchar, description: "The test's record."}
      - {name: payer, data_type: varchar, description: "{{ doc('payer') }}"}
      - {name: payee, data_type: varchar, description: "{{ doc('payee') }}"}
      - {name: amount_usd, data_type: double, description: "The amount agreed, in US$."}
      - {name: file, data_type: varchar, description: "{{ doc('file') }}"}
      - {name: row_number, data_type: bigint, description: "{{ doc('row_number') }}"}
