description: The other charges that are none of a shadow market's business. One row per payer.
expectations:
  - id: charge_between_others
    description: A shadow market's agent is a party to every other charge.
    type: expect_column_values_to_be_between
    kwargs: {column: row_count, max_value: 0}
    meta:
      check: unused_value
      severity: warning
      message: >-
        This charge is between two other agents ({row_count:#row} like it), so it is left out. If
        one of them is yours, write yes under own in agents.
