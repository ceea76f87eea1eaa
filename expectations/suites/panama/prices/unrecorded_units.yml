description: Units that run with no record. One row per unit and month.
expectations:
  - id: running_without_record
    description: A unit that runs at a cost above the price has a record.
    type: expect_column_values_to_be_between
    kwargs: {column: hours_above_price, max_value: 0}
    meta:
      check: unrecorded_generation
      severity: warning
      message: >-
        The unit "{subject}" ran at a cost above the price, with no record, in
        {hours_above_price:#hour} (ending {span}). Its {energy_mwh:,.1f} MWh earn no compensation.
        {advice}
      phrases:
        advice:
          low_price: 'The price is near zero or negative in some of them: check spot_prices first.'
          usual_price: >-
            If it was forced, add the record to forced_generation; if not, check its cost.
