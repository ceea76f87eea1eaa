description: The weather stations that some unit needs. One row per station.
expectations:
  - id: station_without_readings
    description: Every station that a unit needs has on-the-hour readings.
    type: expect_column_values_to_not_be_in_set
    kwargs: {column: has_readings, value_set: [false]}
    meta:
      check: missing_reading
      severity: error
      notices_absence: true
      message: >-
        The station "{subject}" has no on-the-hour temperature, and the unit "{unit}" needs one.
        Add its readings to temperatures, or correct the station's name.
