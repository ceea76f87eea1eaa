description: How much of each meter is estimated. One row per meter and month.
expectations:
  - id: any_estimate
    description: No reading is estimated from SCADA, a straight line or another week.
    type: expect_column_values_to_be_between
    kwargs: {column: estimated, max_value: 0}
    meta:
      check: estimated
      severity: {preliminary: warning, definitive: error}
      notices_absence: true
      message: >-
        The meter "{subject}" is estimated ({methods}) in {estimated:#interval},
        {estimated_share:.2%} of {month} (ending {span}). The definitive settlement needs the real
        readings, or a waiver.
      phrases: &methods
        methods:
          interpolated: interpolated
          profile: profile
          scada: scada
          interpolated, profile: interpolated, profile
          interpolated, scada: interpolated, scada
          profile, scada: profile, scada
          interpolated, profile, scada: interpolated, profile, scada

  - id: too_many_estimates
    description: A meter's estimates stay within max_estimated_share of its month.
    type: expect_column_values_to_be_between
    kwargs: {column: estimated_share, max_value: {$PARAMETER: max_estimated_share}}
    meta:
      check: estimated
      severity: {preliminary: error}
      notices_absence: true
      message: >-
        The meter "{subject}" is estimated ({methods}) in {estimated:#interval},
        {estimated_share:.2%} of {month} (ending {span}). That is over max_estimated_share
        ({max_estimated_share:.2%}). Add the real readings, or a waiver.
      phrases: *methods
