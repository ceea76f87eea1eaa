description: The withdrawal meters in service. One row per registry row.
expectations:
  - id: client_without_node
    description: Every withdrawal meter has a node.
    type: expect_column_values_to_be_between
    kwargs: {column: days_without_node, max_value: 0}
    meta:
      check: invalid_registry
      severity: error
      waivable: false
      message: >-
        The meter "{subject}" has no node, so its demand is in no subsystem and has no price. Name
        its node.

  - id: supplier_out_of_service
    description: A meter's supplier is in service while the meter is.
    type: expect_column_values_to_be_between
    kwargs: {column: days_without_supplier, max_value: 0}
    meta:
      check: unknown_reference
      severity: error
      notices_absence: true
      message: >-
        The meter "{subject}" is supplied by "{supplier}", which is out of service on
        {days_without_supplier:#day} of the year. Name its supplier for those days in a new row of
        meters.
