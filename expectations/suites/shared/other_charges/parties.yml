description: Who pays or is paid another charge. One row per name, month and file.
expectations:
  - id: charge_of_unknown_agent
    description: Each party to another charge is a registered agent, or MARKET.
    type: expect_column_values_to_be_in_set
    kwargs: {column: is_known, value_set: [true]}
    meta:
      check: unknown_reference
      severity: error
      notices_absence: true
      waivable: false
      message: >-
        "{subject}" has a charge in {month}, but is not in agents. Correct the name, or write
        MARKET for the market's own account.
