models:
  - name: interval_readings
    description: >
      One row per meter and interval whose energy is known, by the highest version. Backups and
      the neighbouring weeks are included. Shorter readings add up if they cover the whole
      interval.
    data_tests:
      - grain:
          name: grain_of_interval_readings
          arguments:
            columns: [meter, interval_end_utc]
    columns:
      - name: is_spread
        description: Whether a longer reading was divided evenly among its intervals.
      - name: row_number
        description: The row of the reading; of several short ones, the last.

unit_tests:
  - name: readings_of_any_length_land_on_intervals
    model: interval_readings
    description: >
      LONG is spread, SHORT adds up, HOLE lacks a third of its interval, and FIXED is corrected.
    overrides:
      vars: {interval_minutes: 15}
    given:
      - input: source('raw', 'readings')
        format: sql
        rows: |
          select *, 'a.csv' as file, 2 as row_number
          from (values
            ('LONG', timestamp '2025-01-15 12:00', 30, 8::double, 0),
            ('SHORT', timestamp '2025-01-15 11:50', 5, 1, 0),
            ('SHORT', timestamp '2025-01-15 11:55', 5, 2, 0),
            ('SHORT', timestamp '2025-01-15 12:00', 5, 3, 0),
            ('SHORT', timestamp '2025-01-15 12:00', 5, 3, 0),
            ('HOLE', timestamp '2025-01-15 11:50', 5, 1, 0),
            ('HOLE', timestamp '2025-01-15 12:00', 5, 1, 0),
            ('FIXED', timestamp '2025-01-15 12:00', 15, 9, 0),
            ('FIXED', timestamp '2025-01-15 12:00', 15, 7, 1)
          ) as t(meter, interval_end_utc, minutes, mwh, version)
    expect:
      format: csv
      rows: |
        meter,interval_end_utc,mwh,is_spread
        LONG,2025-01-15 11:45,4,true
        LONG,2025-01-15 12:00,4,true
        SHORT,2025-01-15 12:00,6,false
        FIXED,2025-01-15 12:00,7,false
