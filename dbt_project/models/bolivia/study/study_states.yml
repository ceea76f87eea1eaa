models:
  - name: study_states
    description: >
      One row per state of the study. A state in which no meter is in service is left out, and so
      is one in a month with approved figures.
    data_tests:
      - grain:
          name: grain_of_study_states
          arguments:
            columns: [state_start]
    columns:
      - name: state_end
        description: Its last day.
      - name: study
        description: october, april or final.
      - name: forecast_study
        description: The study itself, or the one that the final study repeats in this half.
      - name: as_of
        description: The day that fixes the curves and the fuel prices.

unit_tests:
  - name: the_final_study_splits_at_every_change_and_repeats_each_halfs_study
    model: study_states
    description: Only a withdrawal meter's dates count, and none outside the year. March is approved.
    overrides:
      vars: {kind: definitive}
    given:
      - input: source('raw', 'calendar')
        format: sql
        rows: &year |
          select range::date as day from range(date '2024-11-01', date '2025-11-01', interval 1 day)
      - input: ref('intervals')
        format: sql
        rows: *year
      - input: ref('approved_months')
        format: sql
        rows: select date '2025-03-01' as first_day, date '2025-03-31' as last_day
      - input: ref('capacity_changes')
        format: sql
        rows: select date '2025-07-01' as day
      - input: ref('unit_absences')
        format: sql
        rows: select date '2025-09-01' as leaves_on, 'infinity'::date as returns_on
      - input: source('raw', 'units')
        format: sql
        rows: select date '2025-02-11' as valid_from, date '2025-10-31' as valid_to
      - input: source('raw', 'lines')
        format: sql
        rows: select date '2020-01-01' as valid_from, date '2025-05-31' as valid_to
      - input: source('raw', 'networks')
        format: sql
        rows: select null::date as valid_from, null::date as valid_to
      - input: source('raw', 'meters')
        format: sql
        rows: |
          select *, null::date as valid_to
          from (values
            ('withdrawal', null, date '2024-11-29'),
            ('withdrawal', 'MAIN', date '2024-12-05'),
            ('injection', null, date '2024-12-09')
          ) as t(kind, backup_of, valid_from)
    expect:
      format: csv
      rows: |
        state_start,state_end,study,forecast_study,as_of
        2024-11-01,2024-11-28,final,october,2024-11-01
        2024-11-29,2025-02-10,final,october,2024-11-01
        2025-02-11,2025-02-28,final,october,2024-11-01
        2025-04-01,2025-04-30,final,october,2024-11-01
        2025-05-01,2025-05-31,final,april,2025-05-01
        2025-06-01,2025-06-30,final,april,2025-05-01
        2025-07-01,2025-08-31,final,april,2025-05-01
        2025-09-01,2025-10-31,final,april,2025-05-01
