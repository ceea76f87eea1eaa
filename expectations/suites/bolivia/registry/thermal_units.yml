description: What the thermal units in service have declared. One row per unit and month.
expectations:
  - id: no_curve
    description: Every thermal unit in service has a cost curve.
    type: expect_column_values_to_be_between
    kwargs: {column: days_without_curve, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      notices_absence: true
      message: >-
        The thermal unit "{subject}" has no cost on {days_without_curve:#day} ({span}). Add its
        rows to thermal_curves, or check their valid_from and valid_to.

  - id: no_station
    description: A unit that declares several temperatures names its station.
    type: expect_column_values_to_be_between
    kwargs: {column: days_without_station, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      notices_absence: true
      message: >-
        The unit "{subject}" declares several temperatures but names no station, so its capacity
        and cost are unknown. Fill in its station.
