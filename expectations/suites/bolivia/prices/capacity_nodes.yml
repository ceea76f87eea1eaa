description: The nodes at which capacity is paid or charged. One row per node and month.
expectations:
  - id: node_without_tariff
    description: Every node with capacity to pay or peak demand to charge has a tariff that day.
    type: expect_column_values_to_be_between
    kwargs: {column: days_without_tariff, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      waivable: false
      message: >-
        The node "{subject}" has capacity to pay or peak demand to charge in {month}, but no tariff
        on {days_without_tariff:#day} ({span}). Add its capacity_usd_kw_month to tariffs.
