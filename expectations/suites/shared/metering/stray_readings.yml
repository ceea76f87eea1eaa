description: Energy read by a registered meter while out of service. One row per meter and month.
expectations:
  - id: reading_out_of_service
    description: A meter reads energy only while it is in service.
    type: expect_column_values_to_be_between
    kwargs: {column: strays, max_value: 0}
    meta:
      check: out_of_service
      severity: warning
      notices_absence: true
      message: >-
        The meter "{subject}" read {mwh:,.3f} MWh outside its service dates, in {strays:#interval}
        (ending {span}). That energy is not settled; if it should be, correct valid_from or
        valid_to in meters.
