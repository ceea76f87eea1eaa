description: The size of the forecasts in use. One row per meter.
expectations:
  - id: forecast_spike
    description: No forecast is above both 1 MW and 20 times the meter's 99th percentile.
    type: expect_column_values_to_be_between
    kwargs: {column: excess_mw, max_value: 0}
    meta:
      check: implausible
      severity: error
      message: >-
        The forecast of "{subject}" reaches {highest_mw:,.2f} MW, over 20 times its 99th percentile
        of {usual_mw:,.2f} MW. Look for a lost decimal mark, or waive this if it is right.

  - id: forecast_unlike_readings
    description: A meter's mean forecast is within a factor of 10 of its mean reading.
    type: expect_column_values_to_be_between
    kwargs: {column: apart_mw, max_value: 0}
    meta:
      check: doubtful_forecast
      severity: warning
      message: >-
        The forecast of "{subject}" averages {mean_mw:,.2f} MW, but its readings so far
        {metered_mw:,.2f} MW. Check that neither is in kWh under a header of MWh.
