models:
  - name: unit_absences
    description: >
      One row per removal of a unit, and per maintenance of over 90 days. Events that touch or
      overlap are one.
    data_tests:
      - grain:
          name: grain_of_unit_absences
          arguments:
            columns: [unit, state, leaves_on]
    columns:
      - name: returns_on
        description: The first day on which it is back; infinity if the event goes on.

unit_tests:
  - name: removals_and_maintenances_of_over_90_days_are_absences
    model: unit_absences
    overrides:
      vars: {timezone: America/La_Paz}
    given:
      - input: source('raw', 'unit_events')
        format: sql
        rows: |
          select unit, state, starts::timestamp as start_utc, ends::timestamp as end_utc
          from (values
            ('GONE', 'removed', '2025-01-10 03:00', '2025-01-20 04:00'),
            ('NINETY', 'maintenance', '2025-01-01 04:00', '2025-04-01 04:00'),
            ('JOINED', 'maintenance', '2025-01-01 04:00', '2025-03-01 04:00'),
            ('JOINED', 'maintenance', '2025-03-01 04:00', '2025-04-02 04:00'),
            ('JOINED', 'maintenance', '2025-05-01 04:00', '2025-05-02 04:00'),
            ('FAILED', 'forced_outage', '2025-01-01 04:00', null)
          ) as t(unit, state, starts, ends)
    expect:
      format: csv
      rows: |
        unit,leaves_on,returns_on
        GONE,2025-01-09,2025-01-20
        JOINED,2025-01-01,2025-04-02
