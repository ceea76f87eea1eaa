description: The units' discounts and calls. One row per unit in the study and month.
expectations:
  - id: discount_without_rate
    description: A unit that is discounted for forced outages has a forced_outage_rate.
    type: expect_column_values_to_be_in_set
    kwargs: {column: lacks_rate, value_set: [false]}
    meta:
      check: doubtful_capacity_pay
      severity: warning
      message: >-
        The unit "{subject}" was forced out for {forced_share:.2%} of {month}. It has no
        forced_outage_rate, so all of that is discounted. Give its rate in units, or its share in
        unavailability_discounts.

  - id: called_with_firm_capacity
    description: A unit that is called as reserve has no firm capacity.
    type: expect_column_values_to_be_in_set
    kwargs: {column: is_called_with_firm_capacity, value_set: [false]}
    meta:
      check: doubtful_capacity_pay
      severity: warning
      message: >-
        The unit "{subject}" is called in {month} while it has {called_firm_mw:,.2f} MW of firm
        capacity, and is paid for both. Check that the event's mw is power on top of that.
