models:
  - name: cost_steps
    description: >
      One row per unit and instant at which its declared cost changes. The cost is null from the
      moment that its last row runs out.
    data_tests:
      - grain:
          name: grain_of_cost_steps
          arguments:
            columns: [unit, since_utc]

unit_tests:
  - name: an_older_cost_returns_when_a_newer_one_runs_out
    model: cost_steps
    overrides:
      vars: {timezone: UTC}
    given:
      - input: source('raw', 'variable_costs')
        format: sql
        rows: |
          select *, 0 as start_cost_usd, 'costs.csv' as file, 2 as row_number
          from (values
            ('TG', timestamp '2025-01-01', null, 50),
            ('TG', timestamp '2025-01-10 14:30', date '2025-01-12', 70),
            ('TG', timestamp '2025-01-10 14:30', date '2025-01-12', 70),
            ('ENDS', timestamp '2025-01-01', date '2025-01-05', 20),
            ('ENDS', timestamp '2025-01-06', date '2025-01-07', 30)
          ) as t(unit, valid_from_utc, valid_to, usd_mwh)
    expect:
      format: csv
      rows: |
        unit,since_utc,usd_mwh
        TG,2025-01-01 00:00,50
        TG,2025-01-10 14:30,70
        TG,2025-01-13 00:00,50
        ENDS,2025-01-01 00:00,20
        ENDS,2025-01-06 00:00,30
        ENDS,2025-01-08 00:00,
