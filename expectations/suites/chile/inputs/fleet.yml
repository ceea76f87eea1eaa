description: How each unit is modelled. One row per unit.
expectations:
  - id: renewable_without_profile
    description: Every wind or solar unit has a profile.
    type: expect_column_values_to_be_between
    kwargs: {column: lacks_profile, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      notices_absence: true
      message: >-
        The {unit_kind} unit "{subject}" has no profile in this year, so all of its
        {capacity_mw:,.2f} MW would count as firm. Add its hours to profiles.

  - id: storage_without_energy
    description: Every storage unit says how much it stores.
    type: expect_column_values_to_be_between
    kwargs: {column: lacks_energy, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      waivable: false
      message: >-
        The storage unit "{subject}" has no storage_mwh. Write the energy that it can deliver when
        full.

  - id: energy_without_storage
    description: Only a storage unit has storage_mwh.
    type: expect_column_values_to_be_between
    kwargs: {column: has_idle_energy, max_value: 0}
    meta:
      check: doubtful_unit
      severity: warning
      message: >-
        The {unit_kind} unit "{subject}" has storage_mwh, which counts only in a unit of kind
        storage. Register its battery as a unit of its own.

  - id: profile_of_dispatchable_unit
    description: No thermal or storage unit has a profile.
    type: expect_column_values_to_be_between
    kwargs: {column: has_odd_profile, max_value: 0}
    meta:
      check: doubtful_unit
      severity: warning
      message: >-
        The {unit_kind} unit "{subject}" has a profile, so it offers that series and not its
        capacity. If that is a record of its output, take it out of profiles.

  - id: hydro_plant_not_listed
    description: Where reservoirs are listed, a hydro unit's plant is among them.
    type: expect_column_values_to_be_between
    kwargs: {column: lacks_plant, max_value: 0}
    meta:
      check: doubtful_unit
      severity: warning
      notices_absence: true
      message: >-
        The plant "{plant}" of the hydro unit "{subject}" is not in hydro_plants, so the unit counts
        as firm, with no limit on its water. Check the name, or add the plant or a profile.

  - id: unit_changes_in_year
    description: A unit keeps its node, kind and capacity through the year.
    type: expect_column_values_to_be_between
    kwargs: {column: changes, max_value: 0}
    meta:
      check: doubtful_unit
      severity: warning
      message: >-
        The unit "{subject}" changes its node, kind or capacity during the year. Its ELCC is that of
        its last row: {capacity_mw:,.2f} MW at "{node}". To credit each part for its own days,
        register two units.
