description: Under DS 62, each subsystem's peak demand. One row per subsystem.
expectations:
  - id: subsystem_without_demand
    description: Every subsystem has withdrawal meters, or a peak demand that is given.
    type: expect_column_values_to_be_between
    kwargs: {column: lacks_demand, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      notices_absence: true
      waivable: false
      edition: 2
      message: >-
        The subsystem "{subject}" has neither withdrawal meters nor a peak_demand_mw in subsystems.
        Add either, with 0 if it only exports.

  - id: peak_beyond_supply
    description: No peak demand is over 10 times the market's capacity.
    type: expect_column_values_to_be_between
    kwargs: {column: is_overloaded, max_value: 0}
    meta:
      check: implausible
      severity: error
      notices_absence: true
      edition: 2
      message: >-
        The peak demand of "{subject}" is {peak_demand_mw:,.2f} MW, over 10 times the
        {capacity_mw:,.2f} MW of all the units. Check that it is not in kW.

  - id: peak_far_below_supply
    description: The peak demands add up to at least 1 % of the market's capacity.
    type: expect_column_values_to_be_between
    kwargs: {column: is_tiny, max_value: 0}
    meta:
      check: implausible
      severity: warning
      notices_absence: true
      message: >-
        The peak demand of "{subject}" is only {peak_demand_mw:,.2f} MW, in a market of
        {capacity_mw:,.2f} MW of units. Check that it is not in GW.

  - id: subsystem_without_clients
    description: Where some withdrawals are billed, every subsystem with demand has meters.
    type: expect_column_values_to_be_between
    kwargs: {column: lacks_clients, max_value: 0}
    meta:
      check: one_sided_subsystem
      severity: warning
      notices_absence: true
      message: >-
        The subsystem "{subject}" has no withdrawal meters, so MARKET pays for its
        {peak_demand_mw:,.2f} MW of peak demand. Add its meters.

  - id: clients_far_from_peak
    description: The clients' own peaks add up to between half and twice the peak demand.
    type: expect_column_values_to_be_between
    kwargs: {column: is_far_from_clients, max_value: 0}
    meta:
      check: implausible
      severity: warning
      notices_absence: true
      message: >-
        The clients of "{subject}" have {own_peak_mw:,.2f} MW of peaks of their own, and are charged
        for a peak demand of {peak_demand_mw:,.2f} MW. Check that no meter is missing, and check
        peak_demand_mw and control_periods.
