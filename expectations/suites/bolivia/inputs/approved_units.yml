description: >-
  The units of the months that are paid from approved figures. One row per unit, month and figure.
expectations:
  - id: unit_not_approved
    description: Every unit in service has an approved firm capacity, if only of zero.
    type: expect_column_values_to_be_between
    kwargs: {column: days_unapproved, max_value: 0}
    meta:
      check: doubtful_capacity_pay
      severity: warning
      notices_absence: true
      message: >-
        The unit "{subject}" has no row in approved_firm_capacity on {days_unapproved:#day} of
        {month}, so it earns no firm capacity then. Add its figure, or 0 if it has none.

  - id: approved_unit_out_of_service
    description: A unit with approved firm capacity is in service.
    type: expect_column_values_to_be_between
    kwargs: {column: days_unpaid, max_value: 0}
    meta:
      check: out_of_service
      severity: warning
      notices_absence: true
      message: >-
        The unit "{subject}" has {approved_mw:,.2f} MW approved but is out of service on
        {days_unpaid:#day} of {month}, which are not paid. Make valid_from and valid_to agree here
        and in units.

  - id: approved_unit_removed
    description: A unit that is paid for capacity is not under a removed event (NO 2 §11).
    type: expect_column_values_to_be_between
    kwargs: {column: days_removed, max_value: 0}
    meta:
      check: doubtful_capacity_pay
      severity: warning
      message: >-
        The unit "{subject}" is removed on {days_removed:#day} of {month}, but is still paid its
        approved firm capacity or its cold reserve. If it should not be, set those to 0 from that day.

  - id: approved_over_capacity
    description: No approved firm capacity is over 120 % of the unit's capacity.
    type: expect_column_values_to_be_in_set
    kwargs: {column: is_over_capacity, value_set: [false]}
    meta:
      check: implausible
      severity: error
      message: >-
        The unit "{subject}" has {approved_mw:,.2f} MW approved, but its capacity is
        {capacity_mw:,.2f} MW. Check that mw is not in kW.
