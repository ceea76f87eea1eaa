description: What each subsystem has to work with. One row per subsystem.
expectations:
  - id: subsystem_one_sided
    description: Every subsystem has both units and withdrawal meters.
    type: expect_column_values_to_be_between
    kwargs: {column: fewest, min_value: 1}
    meta:
      check: one_sided_subsystem
      severity: warning
      notices_absence: true
      message: >-
        The subsystem "{subject}" has {units:#unit} and {meters:#withdrawal meter}, so no unit is
        paid there. Check the areas in nodes.

  - id: demand_beyond_supply
    description: A subsystem's demand is at most 10 times its capacity and imports.
    type: expect_column_values_to_be_between
    kwargs: {column: is_overloaded, max_value: 0}
    meta:
      check: implausible
      severity: error
      notices_absence: true
      message: >-
        The demand of "{subject}" reaches {highest_mw:,.2f} MW, over 10 times its {supply_mw:,.2f}
        MW of units and imports. Check that no reading or forecast is in kWh under a header of MWh.
