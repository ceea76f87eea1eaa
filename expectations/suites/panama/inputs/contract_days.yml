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
        {who} {what} on {days:#day} ({span}): {mwh:,.1f} MWh, where {usual_mwh:,.1f} would be
        usual. {hint}
