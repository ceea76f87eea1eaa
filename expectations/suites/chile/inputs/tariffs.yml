description: The billed months in which a node in use has no price. One row per node.
expectations:
  - id: node_without_capacity_price
    description: Every node with a unit or a client has a price in each billed month.
    type: expect_column_values_to_be_between
    kwargs: {column: months, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      notices_absence: true
      waivable: false
      message: >-
        The node "{subject}" has no capacity price on the first day of {months:#month} ({span}). Add
        a row to tariffs, or set peak_unit_usd_kw_month in market.toml.
