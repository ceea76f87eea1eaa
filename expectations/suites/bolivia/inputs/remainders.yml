description: What is left in each network after its metered points. One row per network and month.
expectations:
  - id: negative_remainder
    description: A network's remainder is not below -1 % of the energy that passes through it.
    type: expect_column_values_to_be_between
    kwargs: {column: remainder_share, min_value: -0.01}
    meta:
      check: negative_remainder
      severity: warning
      notices_absence: true
      message: >-
        More leaves the network "{subject}" than enters it: its remainder in {month} is
        {left_mwh:,.3f} MWh, of {gross_mwh:,.3f} MWh that passed through. Check the sign of its
        boundary meters, and look for an unmetered plant.

  - id: withdrawals_dwarf_supply
    description: >-
      A network's points withdraw at most 10 times what passes through it. The market's balance
      cannot see this, as the remainder cancels it.
    type: expect_column_values_to_be_between
    kwargs: {column: withdrawal_ratio, max_value: 10}
    meta:
      check: implausible
      severity: error
      notices_absence: true
      message: >-
        The points of the network "{subject}" withdraw {taken_mwh:,.1f} MWh in {month}, but only
        {gross_mwh:,.1f} MWh passed through it. Check the unit of their readings (kWh under an mwh
        header?) and its boundary meters.
