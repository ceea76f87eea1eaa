description: Under DS 62, how each subsystem covers its demand. One row per subsystem.
expectations:
  - id: demand_cannot_be_covered
    description: In every subperiod the units present can cover the demand.
    type: expect_column_values_to_be_between
    kwargs: {column: uncovered_hours, max_value: 0}
    meta:
      check: uncovered_demand
      severity: warning
      message: >-
        For {uncovered_hours:,.0f} hours the units of "{subject}" cannot cover its {demand_mw:,.2f}
        MW, so art. 56 defines no contribution. Each counts there with its offer times (1 - IFOR).
        Check the peak demand and import_limit_mw.

  - id: scaled_past_maximum_power
    description: No sufficiency capacity is above the maximum power.
    type: expect_column_values_to_be_between
    kwargs: {column: units_over, max_value: 0}
    meta:
      check: uncovered_demand
      severity: warning
      message: >-
        In "{subject}", a scale factor of {scale_factor:,.4f} takes {units_over:,} of the units past
        their maximum power. DS 62 does not cut them. Check the peak demand.

  - id: price_needs_reserve_margin
    description: Where the margin is 1.25 or less, every node billed has a tariff.
    type: expect_column_values_to_be_between
    kwargs: {column: lacks_price, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      waivable: false
      edition: 2
      message: >-
        The margin of "{subject}" is {margin:,.3f}. Liquida has no MRT for one of 1.25 or less, so
        peak_unit_usd_kw_month cannot price {nodes:names}. Add rows to tariffs.
