description: The names under which readings may come. One row per name.
expectations:
  - id: shared_alias
    description: A name or alias belongs to one meter.
    type: expect_column_values_to_be_between
    kwargs: {column: meter_count, max_value: 1}
    meta:
      check: invalid_registry
      severity: error
      waivable: false
      message: >-
        The name "{subject}" is claimed by {meter_count:#meter} ({meters}), so its readings have
        no sure owner. Remove it from the aliases of all but one.
