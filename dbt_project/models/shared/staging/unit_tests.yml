unit_tests:
  - name: readings_of_any_length_land_on_intervals
    model: interval_readings
    description: >
      LONG is spread, SHORT adds up, HOLE lacks a third of its interval, and FIXED is corrected.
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

  - name: a_sample_on_a_boundary_belongs_to_the_interval_it_ends
    model: scada_intervals
    given:
      - input: source('raw', 'unit_power')
        format: sql
        rows: |
          select *, 'U' as unit, 0 as version, 'a.csv' as file, 2 as row_number
          from (values
            (timestamp '2025-01-15 11:45', 99::double),
            (timestamp '2025-01-15 11:50', 10),
            (timestamp '2025-01-15 12:00', 20),
            (timestamp '2025-01-15 12:05', 99)
          ) as t(timestamp_utc, mw)
      - input: ref('intervals')
        format: sql
        rows: |
          select *
          from (values (timestamp '2025-01-15 12:00')) as t(interval_end_utc)
    expect:
      format: csv
      rows: |
        interval_end_utc,power_mw
        2025-01-15 12:00,15
