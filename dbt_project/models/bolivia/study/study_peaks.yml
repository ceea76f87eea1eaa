models:
  - name: study_peaks
    description: One row per forecast study, point and forecast peak of the capacity year.
    data_tests:
      - grain:
          name: grain_of_study_peaks
          arguments:
            columns: [forecast_study, point]
            optional_columns: [month]
    columns:
      - name: month
        description: Null for the annual peak.

unit_tests:
  - name: a_studys_own_row_goes_first_and_then_the_highest_version
    model: study_peaks
    given:
      - input: ref('study_states')
        format: sql
        fixture: two_states
      - input: source('raw', 'peak_forecast')
        format: sql
        rows: |
          select *, null::varchar as month, 'a.csv' as file, 2 as row_number
          from (values
            (2025, 'P', 'all', 0, 1),
            (2025, 'P', 'all', 5, 2),
            (2025, 'P', 'april', 0, 3),
            (2024, 'P', 'october', 9, 4),
            (2025, 'Q', 'october', 0, 5),
            (2025, 'Q', 'final', 0, 6)
          ) as t(year, point, study, version, mw)
    expect:
      format: csv
      rows: |
        forecast_study,point,mw
        october,P,2
        april,P,3
        october,Q,6
        april,Q,6
