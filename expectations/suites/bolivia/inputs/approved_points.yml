description: >-
  The points of the months that are paid from approved figures. One row per point, month and
  figure.
expectations:
  - id: approved_unknown_point
    description: Every approved peak demand is of a withdrawal meter or of a network.
    type: expect_column_values_to_be_in_set
    kwargs: {column: is_registered, value_set: [true]}
    meta:
      check: unknown_reference
      severity: error
      notices_absence: true
      message: >-
        "{subject}" is neither a withdrawal meter nor a network, so nobody would pay for its
        approved peak demand. Correct the name, or register it.

  - id: point_not_approved
    description: Every withdrawal meter and consumer's network has an approved peak demand.
    type: expect_column_values_to_be_between
    kwargs: {column: days_unapproved, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      notices_absence: true
      message: >-
        The point "{subject}" has no row in approved_peak_demand on {days_unapproved:#day} of
        {month}, so it would pay nothing for capacity. Add its figure, or 0 if it has none.

  - id: approved_point_out_of_service
    description: A point with an approved peak demand is in service.
    type: expect_column_values_to_be_between
    kwargs: {column: days_unbilled, max_value: 0}
    meta:
      check: out_of_service
      severity: warning
      notices_absence: true
      message: >-
        The point "{subject}" has {approved_mw:,.2f} MW approved but is out of service on
        {days_unbilled:#day} of {month}, which are not billed. Make valid_from and valid_to agree
        here and in its registry.

  - id: approved_over_system_peak
    description: No point's approved peak demand is over twice the whole system's metered peak.
    type: expect_column_values_to_be_between
    kwargs: {column: times_the_system, max_value: 2}
    meta:
      check: implausible
      severity: error
      notices_absence: true
      message: >-
        The point "{subject}" has {approved_mw:,.2f} MW approved, but the whole system's peak is
        {system_mw:,.2f} MW. Check that mw is not in kW.
