description: The capacities against the peak demand. One row per subsystem with units.
expectations:
  - id: capacities_off_peak_demand
    description: A subsystem's scaled capacities add up to its peak demand.
    type: expect_column_values_to_be_between
    kwargs: {column: mismatch_mw, max_value: 0.001}
    meta:
      check: unbalanced
      severity: error
      message: >-
        The scaled capacities of "{subject}" add up to {scaled_mw:,.3f} MW, but its peak demand is
        {peak_demand_mw:,.3f} MW. Check the sign of its readings.

  - id: nothing_to_scale
    description: A subsystem with demand has some preliminary capacity.
    type: expect_column_values_to_be_between
    kwargs: {column: has_nothing_to_scale, max_value: 0}
    meta:
      check: uncovered_demand
      severity: warning
      message: >-
        No unit of "{subject}" has any preliminary capacity, so all that its {peak_demand_mw:,.2f}
        MW of peak demand pay goes to MARKET. Check the units' capacities, events and costs.

  - id: capacity_cut
    description: No scaled capacity has to be cut to the maximum power.
    type: expect_column_values_to_be_between
    kwargs: {column: cut_units, max_value: 0}
    meta:
      check: uncovered_demand
      severity: warning
      message: >-
        In "{subject}", scaling takes {cut_units:#unit} past the maximum power. After the cut, no
        unit is paid for {uncovered_mw:,.2f} MW of the peak demand, and that money goes to MARKET.
