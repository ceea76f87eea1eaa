description: The records of forced generation. One row per record that concerns a settled hour.
expectations:
  - id: record_code_unknown
    description: A record's code is one of MGO 8.5.1.
    type: expect_column_values_to_be_in_set
    kwargs: {column: code, value_set: [A, B, C, D, R, E, F, G, K]}
    meta:
      check: unknown_reference
      severity: error
      waivable: false
      message: >-
        The record "{subject}" has the unknown code "{written_code}". Write A, B, C, D, R, E, F, G
        or K, with an agent's number after it if need be. M and N belong in import_overcosts.

  - id: record_unit_unknown
    description: A record's unit is in service throughout it.
    type: expect_column_values_to_be_between
    kwargs: {column: days_without_unit, max_value: 0}
    meta:
      check: unknown_reference
      severity: error
      notices_absence: true
      waivable: false
      message: >-
        The record "{subject}" names the unit "{unit}", which is not registered, or not in service,
        on {days_without_unit:#day} of it.{hint} Correct the record, or units.
      phrases:
        hint:
          suggested: ' Did you mean "{suggestion}"?'
          none: ''

  - id: record_number_unknown
    description: The number in a record's code is that of an agent in service.
    type: expect_column_values_to_be_between
    kwargs: {column: days_without_number, max_value: 0}
    meta:
      check: unknown_reference
      severity: error
      notices_absence: true
      waivable: false
      message: >-
        The record "{subject}" has the code "{written_code}", but no agent in service has the
        number "{agent_number}". Correct the code, or the column number in agents.

  - id: nobody_responsible
    description: A record of code C, D, E or K has a responsible agent (MGO 8.5).
    type: expect_column_values_to_be_in_set
    kwargs: {column: has_responsible, value_set: [true]}
    meta:
      check: nobody_responsible
      severity: error
      notices_absence: true
      waivable: false
      message: >-
        Nobody is responsible for the record "{subject}", of code {code}. Add its agents to
        responsibilities, or write an agent's number after the code.

  - id: undelivered_energy_missing
    description: Producers that share a record of code E have undelivered_mwh (MGO 4.3.2).
    type: expect_column_values_to_be_between
    kwargs: {column: without_energy, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      notices_absence: true
      waivable: false
      message: >-
        Several producers share the record "{subject}", of code E, by the energy that they failed
        to deliver. Fill in undelivered_mwh in responsibilities: it is empty in
        {without_energy:#row}.

  - id: weights_add_to_zero
    description: The weights of a record's responsible agents add up to more than zero.
    type: expect_column_values_to_be_in_set
    kwargs: {column: has_weight, value_set: [true]}
    meta:
      check: nobody_responsible
      severity: error
      notices_absence: true
      waivable: false
      message: >-
        The weights of the agents responsible for the record "{subject}" add up to zero, so nobody
        would pay. Correct share in responsibilities, or undelivered_mwh for code E.

  - id: displaced_power_missing
    description: A record of code K gives the power displaced.
    type: expect_column_values_to_be_in_set
    kwargs: {column: has_mw, value_set: [true]}
    meta:
      check: missing_declaration
      severity: error
      notices_absence: true
      waivable: false
      message: >-
        The record "{subject}", of code K, does not say how much of "{unit}" was displaced. Fill in
        its mw.

  - id: part_hour_without_power
    description: A record with no mw covers whole hours.
    type: expect_column_values_to_be_between
    kwargs: {column: part_hours, max_value: 0}
    meta:
      check: whole_hour_claimed
      severity: warning
      message: >-
        The record "{subject}" has no mw and covers only part of {part_hours:#hour} (ending {span}).
        It claims all that "{unit}" injected there, even outside its own times. Fill in its mw.

  - id: responsibility_ignored
    description: A record of code A, B or F has no rows in responsibilities.
    type: expect_column_values_to_be_between
    kwargs: {column: idle_agents, max_value: 0}
    meta:
      check: ignored_responsibility
      severity: warning
      message: >-
        The record "{subject}" has {idle_agents:#agent} in responsibilities, but code {code} is not
        charged to responsible agents. Check its code.

  - id: number_overridden
    description: The agent whose number is in a code is among the record's responsibilities.
    type: expect_column_values_to_be_in_set
    kwargs: {column: is_number_listed, value_set: [true]}
    meta:
      check: ignored_responsibility
      severity: warning
      message: >-
        The code {written_code} of the record "{subject}" names "{numbered_agent}", but
        responsibilities lists only other agents, and its rows decide. Make the two agree.

  - id: record_not_justified
    description: Every record has a justification (MGO 1.2).
    type: expect_column_values_to_be_in_set
    kwargs: {column: is_justified, value_set: [true]}
    meta:
      check: no_justification
      severity: warning
      message: >-
        The record "{subject}" has no justification. MGO 1.2 asks for a technical and an economic
        one.

  - id: test_while_spilling
    description: No test is approved while the spill probability is above 75 % (MGO 7.2.7).
    type: expect_column_values_to_be_between
    kwargs: {column: spill_probability, max_value: 0.75}
    meta:
      check: test_spill_risk
      severity: warning
      message: >-
        The test "{subject}" of "{unit}" was approved with a spill probability of
        {spill_probability:.1%}. MGO 7.2.7 allows none that displaces hydro above 75%.
