models:
  - name: state_hydro_minimums
    description: One row per state, area and hour that has a hydro minimum on its first day.
    data_tests:
      - grain:
          name: grain_of_state_hydro_minimums
          arguments:
            columns: [state_start, area, hour]

unit_tests:
  - name: a_studys_own_minimums_replace_the_whole_of_an_areas
    model: state_hydro_minimums
    given:
      - input: ref('study_states')
        format: sql
        fixture: two_states
      - input: source('raw', 'area_hydro_minimums')
        format: sql
        rows: |
          select *, 'NORTH' as area, null::date as valid_from, null::date as valid_to,
            'a.csv' as file, 2 as row_number
          from (values ('all', 1, 5), ('all', 2, 6), ('april', 1, 7)) as t(study, hour, min_hydro_mw)
    expect:
      format: csv
      rows: |
        state_start,hour,min_hydro_mw
        2024-11-01,1,5
        2024-11-01,2,6
        2025-05-01,1,7
