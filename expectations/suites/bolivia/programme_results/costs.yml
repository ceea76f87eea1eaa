description: The thermal units' costs, as priced. One row per unit.
expectations:
  - id: programme_running_without_cost
    description: Every thermal unit that runs has a finite cost.
    type: expect_column_values_to_be_between
    kwargs: {column: costless, max_value: 0}
    meta:
      check: unbalanced
      severity: error
      waivable: false
      message: >-
        The thermal unit "{subject}" runs with no cost in {costless:#period}, first in
        "{first_period}", so its pay cannot be computed. Check its curve, its fuel's price and its
        station's temperature.

  - id: programme_negative_cost
    description: No thermal unit's cost is negative.
    type: expect_column_values_to_be_between
    kwargs: {column: lowest_usd_mwh, min_value: 0}
    meta:
      check: implausible
      severity: error
      message: >-
        The curve of "{subject}", extended to {cheapest_c:.10g} °C, gives a cost of
        {lowest_usd_mwh:,.2f} US$/MWh in the period "{cheapest_period}". Check that temperature, or
        declare one nearer to it in thermal_curves.
