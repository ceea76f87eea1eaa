description: The thermal units' capacities and costs, as priced. One row per unit and month.
expectations:
  - id: no_effective_capacity
    description: A thermal unit's effective capacity is positive.
    type: expect_column_values_to_be_between
    kwargs: {column: lowest_mw, min_value: 0, strict_min: true}
    meta:
      check: implausible
      severity: error
      message: >-
        The curve of "{subject}", extended to {weakest_c:.10g} °C, gives a capacity of
        {lowest_mw:,.2f} MW in the interval ending {weakest_at}. Check that temperature, or declare
        one nearer to it in thermal_curves.

  - id: negative_cost
    description: No thermal unit's cost is negative.
    type: expect_column_values_to_be_between
    kwargs: {column: lowest_usd_mwh, min_value: 0}
    meta:
      check: implausible
      severity: error
      message: >-
        The curve of "{subject}", extended to {cheapest_c:.10g} °C, gives a cost of
        {lowest_usd_mwh:,.2f} US$/MWh in the interval ending {cheapest_at}. Check that temperature,
        or declare one nearer to it in thermal_curves.
