description: >-
  The days whose official prices are missing or far from the others. One row per month and fault.
expectations:
  - id: price_day_doubtful
    description: >-
      Official prices that run daily have every day, within jump_factor of the other days or near
      the running units' cost.
    type: expect_column_values_to_be_between
    kwargs: {column: days, max_value: 0}
    meta:
      check: missing_series
      severity: warning
      escalates: true
      edition: 2
      notices_absence: true
      message: >-
        The official prices {what} on {days:#day} ({span}). {hint}
      phrases:
        what:
          missing: are missing, so computed ones are used,
          high: are far above the usual
          low: are far below the usual
        hint:
          add: If they were left out by mistake, add them to spot_prices.
          correct: >-
            They range from {lowest:,.2f} to {highest:,.2f} US$/MWh, where {usual:,.2f} is usual. A
            lost decimal mark, a wrong sign, a price per kWh, or a zero for an empty cell?
