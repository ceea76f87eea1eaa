description: The agents whose contracts dwarf their plants and loads. One row per agent and month.
expectations:
  - id: contracts_dwarf_agent
    description: >-
      An agent sells no more than it could generate, and buys at most 1.5 times its load.
    type: expect_column_values_to_be_between
    kwargs: {column: cover, max_value: 1}
    meta:
      check: missing_series
      severity: warning
      notices_absence: true
      message: >-
        In {month}, "{subject}" {verb} a net {mwh:,.1f} MWh by contract, but it withdraws
        {taken_mwh:,.1f} MWh and could generate {most_mwh:,.1f}. Check the parties of its
        contracts, the decimal mark and the unit (kWh for MWh?).
      phrases:
        verb:
          sells: sells
          buys: buys
