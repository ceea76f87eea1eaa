description: The capacities that a curve declares. One row per unit, at its worst temperature.
expectations:
  - id: two_capacities
    description: A curve has one capacity at each temperature.
    type: expect_column_values_to_be_between
    kwargs: {column: capacities, max_value: 1}
    meta:
      check: invalid_registry
      severity: error
      message: >-
        The curve of "{subject}" gives both {lowest_mw:.10g} and {highest_mw:.10g} MW at
        {temperature_c:.10g} °C. Write the full-load capacity in every row of that temperature;
        load_pct gives the load.
