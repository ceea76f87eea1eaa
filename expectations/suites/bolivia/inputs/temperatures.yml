description: The temperature in use that is furthest from 0 °C. One row per station and month.
expectations:
  - id: impossible_temperature
    description: Temperatures are between -60 and 60 °C.
    type: expect_column_values_to_be_between
    kwargs: {column: temperature_c, min_value: -60, max_value: 60}
    meta:
      check: implausible
      severity: error
      message: >-
        The station "{subject}" gives {temperature_c:.10g} °C for the interval ending
        {interval_end}, its worst value outside -60 to 60 °C. Write degrees Celsius, and leave a
        missing value empty.
