description: The stations that a unit needs and that lack a temperature. One row per station.
expectations:
  - id: station_without_forecast
    description: In the short term, a station has a forecast for every period.
    type: expect_column_values_to_be_between
    kwargs: {column: without_forecast, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      waivable: false
      notices_absence: true
      message: >-
        The station "{subject}" has no temperature in {without_forecast:#period}, the first being
        "{example}", and the unit "{unit}" needs one. Add them to programme_temperatures.

  - id: station_without_mean
    description: In the medium term, a station has its annual mean.
    type: expect_column_values_to_be_between
    kwargs: {column: without_mean, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      waivable: false
      notices_absence: true
      message: >-
        The station "{subject}" has no mean temperature in {without_mean:#period}, the first being
        "{example}", and the unit "{unit}" needs one. Add its row to stations.
