models:
  - name: year_bounds
    description: >
      One row: the year of calculation, and the first day and last instant of the units' history.
    data_tests:
      - grain:
          name: grain_of_year_bounds
          arguments:
            columns: [first_day]

unit_tests:
  - name: history_starts_no_earlier_than_events_from
    model: year_bounds
    overrides:
      vars: {events_from: '2023-05-01', regulation: draft}
    given:
      - input: source('raw', 'calendar')
        format: sql
        rows: |
          select date '2025-01-01' as day, timestamp '2025-01-01 03:00' as interval_start_utc,
            timestamp '2025-01-01 04:00' as interval_end_utc
      - input: source('raw', 'last_reading')
        format: sql
        rows: select null::timestamp as interval_end_utc where false
      - input: source('raw', 'meters')
        format: sql
        rows: select 'M' as meter where false
    expect:
      rows:
        - {history_from: 2023-05-01, history_ends_utc: "2025-01-01 03:00:00"}
