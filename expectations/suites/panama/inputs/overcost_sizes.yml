description: The import overcosts that are beyond belief. One row per agent and month.
expectations:
  - id: overcost_implausible
    description: No import overcost is above the worth of all the energy of its hour.
    type: expect_column_pair_values_a_to_be_greater_than_b
    kwargs: {column_A: limit_usd, column_B: usd, or_equal: true}
    meta:
      check: implausible
      severity: error
      edition: 2
      notices_absence: true
      message: >-
        The import overcost of "{subject}" in the hour ending {interval_end} is {usd:,.2f} US$, but
        all the energy of that hour is worth about {limit_usd:,.0f}. A lost decimal mark? If it is
        right, add a waiver.
