models:
  - name: held_units
    description: >
      One row per state and unit that had firm capacity on the state's first day, in that half's
      forecast study, with what it had there.
    data_tests:
      - grain:
          name: grain_of_held_units
          arguments:
            columns: [state_start, unit]

unit_tests:
  - name: a_unit_is_held_by_its_own_halfs_study_on_the_states_first_day
    model: held_units
    given:
      - input: ref('study_states')
        format: sql
        fixture: two_states
      - input: ref('state_units')
        format: sql
        rows: |
          from (values (date '2024-11-01'), (date '2025-05-01')) as s(state_start),
            (values ('G'), ('H')) as u(unit)
      - input: source('computed', 'forecast_firm_capacity')
        format: sql
        rows: |
          select *, firm_mw + 1 as initial_mw, 2 as reserve_mw
          from (values
            ('october', 'G', date '2024-11-01', date '2025-10-31', 5),
            ('october', 'H', date '2024-11-02', date '2025-04-30', 5),
            ('april', 'G', date '2025-05-01', date '2025-10-31', 0),
            ('april', 'H', date '2025-05-01', date '2025-05-09', 5)
          ) as t(kind, unit, state_start, state_end, firm_mw)
    expect:
      format: csv
      rows: |
        state_start,unit,initial_mw,reserve_mw
        2024-11-01,G,6,2
        2025-05-01,H,6,2
