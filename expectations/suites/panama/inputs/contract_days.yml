description: >-
  The days on which a contract is missing or far from its others. One row per seller and month.
expectations:
  - id: contract_day_doubtful
    description: >-
      A contract that runs daily has every day, the right way round and within jump_factor of its
      other days.
    type: expect_column_values_to_be_between
    kwargs: {column: days, max_value: 0}
    meta:
      check: missing_series
      severity: warning
      escalates: true
      edition: 2
      notices_absence: true
      message: >-
        {what} on {days:#day} ({span}): {mwh:,.1f} MWh, where {usual_mwh:,.1f} would be usual.
        {hint}
      phrases:
        what:
          opposite: '{who} is written the other way round'
          missing: '{who} is missing'
          high: '{who} is far above its other days'
          low: '{who} is far below its other days'
        who:
          every: Every contract
          one: What "{subject}" sells to "{buyers}"
        hint:
          add: Add those days to contracts.
          correct: Check the parties, the decimal mark and the unit (kWh for MWh?).
