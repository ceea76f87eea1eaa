models:
  - name: unit_costs
    description: "One row per unit: the mean variable cost behind its efficiency factor."
    config: {contract: {enforced: true}, meta: {key_length: 1}}
    data_tests:
      - grain:
          name: grain_of_unit_costs
          arguments:
            columns: [unit]
    columns:
      - {name: unit, data_type: varchar, description: "{{ doc('generating_unit') }}"}
      - {name: cvp_usd_mwh, data_type: double, description: "{{ doc('cvp_usd_mwh') }}"}
      - {name: cvp_source, data_type: varchar, description: "The year averaged: year_before, this_year or none."}
      - {name: file, data_type: varchar, description: "The input file of the last cost in that mean."}
      - {name: row_number, data_type: bigint, description: "{{ doc('row_number') }}"}

unit_tests:
  - name: the_cost_is_the_mean_of_the_year_before
    model: unit_costs
    description: >
      HALVES costs 100 for 183 days of 2024 and 200 for the other 183. LATE declared for December
      alone, NEW for 2025 alone, and the last two never did.
    overrides:
      vars: {timezone: UTC}
    given:
      - input: ref('year_bounds')
        format: sql
        rows: |
          select date '2025-01-01' as first_day, timestamp '2025-01-01' as starts_utc,
            timestamp '2026-01-01' as ends_utc
      - input: ref('fleet')
        format: sql
        rows: select unnest(['HALVES', 'NEW', 'SILENT', 'SUN']) as unit
      - input: source('raw', 'subsystems')
        format: sql
        rows: select 'LATE' as reference_unit
      - input: source('raw', 'units')
        format: sql
        rows: |
          select unit, if(unit = 'SUN', 'solar', 'thermal') as kind, null::date as valid_from
          from unnest(['HALVES', 'LATE', 'NEW', 'SILENT', 'SUN']) as t(unit)
      - input: source('raw', 'variable_costs')
        format: sql
        rows: |
          select *, null::date as valid_to, 0 as start_cost_usd, 'f' as file, 2 as row_number
          from (values
            ('HALVES', null, 100),
            ('HALVES', timestamp '2024-07-02', 200),
            ('HALVES', timestamp '2025-01-01', 900),
            ('LATE', timestamp '2024-12-01', 70),
            ('NEW', timestamp '2025-03-01', 80)
          ) as t(unit, valid_from_utc, usd_mwh)
    expect:
      format: csv
      rows: |
        unit,cvp_usd_mwh,cvp_source
        HALVES,150,year_before
        LATE,70,year_before
        NEW,80,this_year
        SILENT,,none
        SUN,0,none
