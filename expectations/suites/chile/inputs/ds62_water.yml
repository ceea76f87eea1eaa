description: Under DS 62, the statistics of the hydro plants. One row per plant.
expectations:
  - id: too_few_hydrologies
    description: There are two hydrological years from which to take the driest.
    type: expect_column_values_to_be_between
    kwargs: {column: lacks_years, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      notices_absence: true
      waivable: false
      edition: 2
      message: >-
        The plant "{subject}" needs two years, from April to March, in which every plant of
        inflow_history has every month, and there are {years}. Complete inflow_history.

  - id: hydrology_gap
    description: A plant's record of inflows has no gap.
    type: expect_column_values_to_be_between
    kwargs: {column: missing_months, max_value: 0}
    meta:
      check: missing_declaration
      severity: warning
      notices_absence: true
      message: >-
        The record of "{subject}" in inflow_history lacks {missing_months:,} of its months. Their
        years are left out for every plant, though they may be the driest. Add those months.

  - id: upstream_without_statistics
    description: A plant whose water reaches another has a record of inflows.
    type: expect_column_values_to_be_between
    kwargs: {column: gives_no_water, max_value: 0}
    meta:
      check: missing_declaration
      severity: warning
      notices_absence: true
      message: >-
        The plant "{subject}" is not in inflow_history, so none of its own water reaches
        "{downstream}". Add its months, even with 0.

  - id: reservoir_without_levels
    description: A reservoir has a record of its volume on 1 April.
    type: expect_column_values_to_be_between
    kwargs: {column: lacks_levels, max_value: 0}
    meta:
      check: missing_declaration
      severity: warning
      notices_absence: true
      message: >-
        The reservoir of "{subject}" is not in reservoir_levels, so it starts the year empty. Add
        its volumes on 1 April, even with 0.

  - id: april_volume_over_storage
    description: A reservoir holds no more than 120 % of its useful volume.
    type: expect_column_values_to_be_between
    kwargs: {column: excess_hm3, max_value: 0}
    meta:
      check: implausible
      severity: error
      edition: 2
      message: >-
        The reservoir of "{subject}" averages {april_hm3:,.1f} hm³ on 1 April, but its storage_hm3
        is {storage_hm3:,.1f}. Check both figures and their units.
