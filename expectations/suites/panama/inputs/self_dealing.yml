description: The rows in which a party deals with itself. One row per party, table and file.
expectations:
  - id: party_deals_with_itself
    description: No party sells to itself, or pays itself.
    type: expect_column_values_to_be_between
    kwargs: {column: row_count, max_value: 0}
    meta:
      check: implausible
      severity: error
      edition: 2
      explains: [missing_series]
      message: >-
        "{subject}" {what} ({row_count:#row}), which moves no money. Correct the other party.
      phrases:
        what:
          contracts: sells to itself in contracts
          test_agreements: pays itself in test_agreements
