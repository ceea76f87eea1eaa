models:
  - name: test_transfers
    description: One row per approved agreement, in the month in which its record starts.
    data_tests:
      - grain:
          name: grain_of_test_transfers
          arguments:
            columns: [record, payer, payee]
