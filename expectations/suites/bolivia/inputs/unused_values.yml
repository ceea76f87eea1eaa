description: The values that are read but can move no money. One row per kind of value and file.
expectations:
  - id: value_moves_no_money
    description: >-
      A consumer toll, a cold reserve or a discount has tariffs to go with it, and a network's toll
      has a transmitter.
    type: expect_column_values_to_be_between
    kwargs: {column: row_count, max_value: 0}
    meta:
      check: unused_value
      severity: warning
      notices_absence: true
      message: '{what} of {subjects:names} moves no money: {reason}, or remove the value.'
      phrases:
        what:
          consumer_toll: The consumer toll
          cold_reserve_mw: The cold_reserve_mw
          discount: The unavailability discount
          toll_usd_month: The toll_usd_month
        reason:
          no_tariffs: no tariffs are in force, so capacity is not settled. Add tariffs
          no_transmitter: only a network that a transmitter owns earns a toll. Correct the owner
