models:
  - name: scada_intervals
    description: One row per settled interval and unit with SCADA samples in it.
    data_tests:
      - grain:
          name: grain_of_scada_intervals
          arguments:
            columns: [interval_end_utc, unit]
    columns:
      - name: power_mw
        description: >-
          The mean of the samples stamped after the start, up to the end included. Where they are
          unevenly spaced, each weighs the time since the one before it, within the interval.
      - name: running_samples
        description: How many of them are above running_above_mw.

unit_tests:
  - name: a_sample_on_a_boundary_belongs_to_the_interval_it_ends
    model: scada_intervals
    overrides:
      vars: {interval_minutes: 15, running_above_mw: 0.1}
    given:
      - input: source('raw', 'unit_power')
        format: sql
        rows: |
          select *, 'U' as unit, 0 as version, 'a.csv' as file, 2 as row_number
          from (values
            (timestamp '2025-01-15 11:45', 99::double),
            (timestamp '2025-01-15 11:52:30', 10),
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

  - name: only_unevenly_spaced_samples_are_weighed_by_time
    model: scada_intervals
    overrides:
      vars: {interval_minutes: 15, running_above_mw: 0.1}
    given:
      - input: source('raw', 'unit_power')
        format: sql
        rows: |
          select *, 0 as version, 'a.csv' as file, 2 as row_number
          from (values
            ('DIP', timestamp '2025-01-15 11:30', 45::double),
            ('DIP', timestamp '2025-01-15 11:50', 45),
            ('DIP', timestamp '2025-01-15 11:51', 30),
            ('DIP', timestamp '2025-01-15 12:00', 45),
            ('EVEN', timestamp '2025-01-15 11:46', 10),
            ('EVEN', timestamp '2025-01-15 11:51', 20),
            ('EVEN', timestamp '2025-01-15 11:56', 30)
          ) as t(unit, timestamp_utc, mw)
      - input: ref('intervals')
        format: sql
        rows: |
          select *
          from (values (timestamp '2025-01-15 12:00')) as t(interval_end_utc)
    expect:
      format: csv
      rows: |
        unit,power_mw
        DIP,44
        EVEN,20
