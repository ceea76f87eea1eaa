description: Under DS 62, what each unit's initial capacity and factors rest on. One row per unit.
expectations:
  - id: initial_capacity_unknown
    description: Every wind, solar and hydro unit has data for its initial capacity.
    type: expect_column_values_to_be_between
    kwargs: {column: lacks_method, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      notices_absence: true
      waivable: false
      edition: 2
      message: >-
        The unit "{subject}" has no data for its initial capacity. Give its capacity_factor of the
        five years before in unit_years (for a new unit, that of its zone), its plant's flows in
        inflow_history, or its initial_mw in unit_factors.

  - id: storage_hours_unknown
    description: Every storage unit says how much it stores, unless its initial capacity is given.
    type: expect_column_values_to_be_between
    kwargs: {column: lacks_energy, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      waivable: false
      edition: 2
      message: >-
        The storage unit "{subject}" has no storage_mwh. Write the energy that it can deliver when
        full.

  - id: placed_without_load
    description: A unit that is placed under the load has a subsystem with hourly demand.
    type: expect_column_values_to_be_between
    kwargs: {column: lacks_load, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      notices_absence: true
      waivable: false
      edition: 2
      message: >-
        The initial capacity of "{subject}" depends on the hourly demand of "{area}", which has no
        withdrawal meters. Add them, or give its initial_mw in unit_factors.

  - id: fuel_availability_unknown
    description: Every thermal unit has a record of its main fuel.
    type: expect_column_values_to_be_between
    kwargs: {column: lacks_fuel, max_value: 0}
    meta:
      check: missing_declaration
      severity: warning
      notices_absence: true
      message: >-
        The unit "{subject}" has no main_fuel_availability in the five years before, so it counts as
        never short of fuel. Add its years to unit_years, even with 1.

  - id: resource_year_missing
    description: A unit has a statistic for each of the five years before that it spent in service.
    type: expect_column_values_to_be_between
    kwargs: {column: lacks_years, max_value: 0}
    meta:
      check: missing_declaration
      severity: warning
      notices_absence: true
      message: >-
        The unit "{subject}" has a row of unit_years for only {years} of its last {whole_years}
        whole years, and a missing one may be its worst. Add the others.

  - id: profile_for_statistics
    description: No capacity factor has to be taken from this year's profile.
    type: expect_column_values_to_be_between
    kwargs: {column: takes_profile, max_value: 0}
    meta:
      check: missing_declaration
      severity: warning
      notices_absence: true
      message: >-
        The unit "{subject}" has no statistics of earlier years, so its capacity factor is that of
        this year's profile, {capacity_factor:.1%}. Add its years to unit_years, or its plant to
        inflow_history.

  - id: backup_fuel_incomplete
    description: A backup fuel has both its power and its availability.
    type: expect_column_values_to_be_between
    kwargs: {column: has_half_a_backup, max_value: 0}
    meta:
      check: doubtful_unit
      severity: warning
      notices_absence: true
      message: >-
        The backup fuel of "{subject}" counts for nothing, as it needs both backup_capacity_mw in
        units and backup_fuel_availability in unit_years. Add the one that is missing.

  - id: declared_rate_unknown
    description: A unit that is new, or has no year of events, has a declared outage rate.
    type: expect_column_values_to_be_between
    kwargs: {column: lacks_rate, max_value: 0}
    meta:
      check: missing_declaration
      severity: warning
      notices_absence: true
      message: >-
        The IFOR of "{subject}" rests on its forced_outage_rate, which is empty and counts as 0.
        Declare a rate, even 0, or give its ifor in unit_factors.

  - id: reserve_without_equivalent
    description: A unit in strategic reserve has an earlier equivalent power.
    type: expect_column_values_to_be_between
    kwargs: {column: lacks_definitive, max_value: 0}
    meta:
      check: doubtful_unit
      severity: warning
      notices_absence: true
      message: >-
        The unit "{subject}" is in strategic reserve but has no earlier equivalent power or
        definitive capacity, so only the limit of 60 % holds it, to {reserve_limit_mw:,.2f} MW. Add
        equivalent_mw to capacity_history.

  - id: removal_too_short
    description: A unit is removed only for a failure of over 15 days (DS 62 art. 20).
    type: expect_column_values_to_be_between
    kwargs: {column: removed_hours, max_value: 0}
    meta:
      check: doubtful_unit
      severity: warning
      message: >-
        The unit "{subject}" is removed for {removed_hours:,.0f} hours in failures of 15 days or
        less, which count in its IFOR like any other. Check the dates, or write forced_outage.

  - id: unit_changes_under_ds62
    description: A unit keeps its node, kind and capacity through the year.
    type: expect_column_values_to_be_between
    kwargs: {column: changes, max_value: 0}
    meta:
      check: doubtful_unit
      severity: warning
      message: >-
        The unit "{subject}" changes its node, kind or capacity during the year. Its initial
        capacity is that of its last row, of {capacity_mw:,.2f} MW. To credit each part for its own
        days, register two units.
