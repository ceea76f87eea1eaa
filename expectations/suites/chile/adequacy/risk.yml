description: Each subsystem's assessment. One row per subsystem.
expectations:
  - id: assessment_failed
    description: Every subsystem could be assessed.
    type: expect_column_values_to_be_between
    kwargs: {column: has_failed, max_value: 0}
    meta:
      check: no_convergence
      severity: error
      waivable: false
      message: The subsystem "{subject}" could not be assessed. {fault:t}

  - id: target_missed
    description: Every subsystem meets the sufficiency target.
    type: expect_column_values_to_be_between
    kwargs: {column: misses_target, max_value: 0}
    meta:
      check: target_missed
      severity: info
      message: >-
        The subsystem "{subject}" misses the sufficiency target, and would meet it with
        {lacking_mw:,.2f} MW less load. Its ELCCs are measured at that load.

  - id: no_risk
    description: Every subsystem has some risk to study.
    type: expect_column_values_to_be_between
    kwargs: {column: has_no_risk, max_value: 0}
    meta:
      check: no_risk
      severity: info
      message: >-
        The subsystem "{subject}" has no risk of losing load, or too little to measure, so the study
        proposes no control periods. Its ELCCs are defined as usual.
