description: >-
  The networks' tolls that are large beside what they carry. One row per network and month.
expectations:
  - id: network_toll_dwarfs_use
    description: >-
      A network's toll, for each MWh that it carries, is in the lower half of toll_range.
    type: expect_column_pair_values_a_to_be_greater_than_b
    kwargs: {column_A: limit_usd_mwh, column_B: usd_mwh, or_equal: true}
    meta:
      check: jump
      severity: warning
      notices_absence: true
      message: >-
        The toll of the network "{subject}" comes to {usd_mwh:,.2f} US$ for each MWh that it
        carries in {month}. Check toll_usd_month for a lost decimal mark, another currency, or the
        toll of a year.
