models:
  - name: state_own_peaks
    description: >
      The rows of state_points, with the peak of the highest month that the state touches. A state
      with no monthly forecast has none.
    data_tests:
      - grain:
          name: grain_of_state_own_peaks
          arguments:
            columns: [state_start, point, is_remainder]
    columns:
      - name: mw
        description: Its forecast at that month's peak. Null if there is none.

unit_tests:
  - name: a_states_own_peak_is_its_highest_month_and_a_gap_in_it_stays_null
    model: state_own_peaks
    description: June is not the first state's, and GONE is not in service.
    given:
      - input: ref('study_states')
        format: sql
        fixture: two_states
      - input: ref('state_points')
        format: sql
        rows: |
          select *, date '2024-11-01' as state_start, 99 as mw from (values ('P'), ('Q')) as t(point)
      - input: ref('study_peaks')
        format: sql
        rows: |
          select *, 'october' as forecast_study
          from (values
            ('P', '2024-11', 10), ('Q', '2024-11', 5), ('GONE', '2024-11', 50),
            ('P', '2025-04', 20), ('P', '2025-06', 30), ('P', null, 99)
          ) as t(point, month, mw)
    expect:
      format: csv
      rows: |
        point,month,mw
        P,2025-04,20
        Q,2025-04,
