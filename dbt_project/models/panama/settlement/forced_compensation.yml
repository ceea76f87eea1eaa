models:
  - name: forced_compensation
    # Consumers stand in for the spot buyers in an hour that has none.
    description: >-
      One row per hour and record: what forced generation, or an import, earns beyond the price.
    config: {contract: {enforced: true}, meta: {key_length: 5, is_large: true}}
    data_tests:
      - grain:
          name: grain_of_forced_compensation
          arguments:
            columns: [interval_end_utc, origin, record]
    columns:
      - {name: month, data_type: varchar, description: "{{ doc('month') }}"}
      - {name: interval_end, data_type: timestamp, description: "{{ doc('interval_end') }}"}
      - {name: interval_end_utc, data_type: timestamp, description: "{{ doc('interval_end_utc') }}"}
      - {name: record, data_type: varchar, description: "{{ doc('record') }}"}
      - {name: origin, data_type: varchar, description: "{{ doc('origin') }}"}
      - {name: day, data_type: date, description: "{{ doc('day') }}"}
      - {name: unit, data_type: varchar, description: "{{ doc('unit') }}"}
      - {name: agent, data_type: varchar, description: "{{ doc('agent_panama') }}"}
      - {name: code, data_type: varchar, description: "{{ doc('code') }}"}
      - {name: concept, data_type: varchar, description: "{{ doc('concept_panama') }}"}
      - {name: borne_by, data_type: varchar, description: "Who pays: responsible, consumers, spot_buyers or nobody."}
      - {name: forced_mwh, data_type: double, description: "{{ doc('forced_mwh') }}"}
      - {name: variable_cost_usd_mwh, data_type: double, description: "{{ doc('variable_cost_usd_mwh') }}"}
      - {name: price_usd_mwh, data_type: double, description: "{{ doc('price_usd_mwh_panama') }}"}
      - {name: compensation_usd, data_type: double, description: "{{ doc('compensation_usd') }}"}
      - {name: start_cost_usd, data_type: double, description: "{{ doc('start_cost_usd') }}"}
      - {name: file, data_type: varchar, description: "The input file of the record or the overcost; NULL for code A found by SCADA."}
      - {name: row_number, data_type: bigint, description: "{{ doc('row_number') }}"}
      - {name: agent_number, data_type: varchar, description: "The earner's number in the post-dispatch report.", config: {meta: {is_internal: true}}}
      - {name: is_tested_unit, data_type: boolean, description: "Whether it is the unit under test.", config: {meta: {is_internal: true}}}

unit_tests:
  - name: under_the_setting_spot_buyers_bear_code_f_unless_there_are_none
    model: forced_compensation
    description: Only hour 1 has a spot buyer.
    overrides:
      vars: {code_f_payers: spot_buyers, forced_energy: all}
    given:
      - input: ref('record_compensation')
        format: sql
        rows: |
          select *, false as is_tested_unit, 'GEN' as agent, 0 as forced_mwh
          from (values (1, 'F'), (2, 'F'), (1, 'B'), (1, 'C')) as t(interval_end_utc, code)
      - input: source('raw', 'import_overcosts')
        format: sql
        rows: |
          select *, 'TRADER' as agent, 100 as usd, 0 as version, 'o.csv' as file, 2 as row_number
          from (values (1, 'N12'), (2, 'M')) as t(interval_end_utc, code)
      - input: ref('hourly_payers')
        format: sql
        rows: |
          select * from (values (1, 'spot_buyers'), (1, 'consumers'), (2, 'consumers'))
            as t(interval_end_utc, borne_by)
      - input: ref('hour_prices')
        format: sql
        rows: |
          select range as interval_end_utc, null as interval_end, null as day, null as month,
            100 as price_usd_mwh
          from range(1, 3)
      - input: ref('spot_positions')
        format: sql
        rows: select 1 as interval_end_utc, 'GEN' as agent, 0 as position_mwh
      - input: ref('unit_hours')
        format: sql
        rows: |
          select 1 as interval_end_utc, null as interval_end, null as day, null as month,
            'TG' as unit, 'GEN' as agent, 4 as forced_mwh, 150 as variable_cost_usd_mwh,
            true as is_part_hour
    expect:
      format: csv
      rows: |
        interval_end_utc,concept,origin,borne_by,compensation_usd
        1,forced_f,record,spot_buyers,
        2,forced_f,record,consumers,
        1,forced_b,record,consumers,
        1,forced_c,record,responsible,
        1,forced_n,import,spot_buyers,100
        2,forced_m,import,consumers,100
        1,forced_a,scada,consumers,200

  - name: under_the_setting_a_part_hour_takes_what_records_leave_of_the_spot_sale
    model: forced_compensation
    description: GEN sells 15 MWh spot, and its record takes 9. BUYER sells none.
    overrides:
      vars: {code_f_payers: consumers, forced_energy: spot_sales}
    given:
      - input: ref('record_compensation')
        format: sql
        rows: |
          select 1 as interval_end_utc, 'B' as code, false as is_tested_unit, 'GEN' as agent,
            'COAL' as unit, 9 as forced_mwh
      - input: source('raw', 'import_overcosts')
        format: sql
        rows: |
          select 1 as interval_end_utc, 'M' as code, 'TRADER' as agent, 100 as usd, 0 as version,
            'o.csv' as file, 2 as row_number
          where false
      - input: ref('hourly_payers')
        format: sql
        rows: select 1 as interval_end_utc, 'consumers' as borne_by
      - input: ref('hour_prices')
        format: sql
        rows: |
          select 1 as interval_end_utc, null as interval_end, null as day, null as month,
            100 as price_usd_mwh
      - input: ref('spot_positions')
        format: sql
        rows: |
          select 1 as interval_end_utc, unnest(['GEN', 'BUYER']) as agent,
            unnest([15, -3]) as position_mwh
      - input: ref('unit_hours')
        format: sql
        rows: |
          select *, 1 as interval_end_utc, null as interval_end, null as day, null as month,
            4 as forced_mwh, 150 as variable_cost_usd_mwh, true as is_part_hour
          from (values ('TG2', 'GEN'), ('TG1', 'GEN'), ('MOTOR', 'BUYER')) as t(unit, agent)
    expect:
      format: csv
      rows: |
        unit,forced_mwh,compensation_usd
        COAL,9,
        TG1,4,200
        TG2,2,100
        MOTOR,0,0
