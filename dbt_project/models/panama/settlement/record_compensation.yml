models:
  - name: record_compensation
    description: >
      One row per record and hour, with what it earns (MGO 8.3). An owner's code K records share its
      spot purchase, earliest first, and with forced_energy = spot_sales its other records share its
      spot sale. An amount is null if a cost that it needs is missing.
    data_tests:
      - grain:
          name: grain_of_record_compensation
          arguments:
            columns: [interval_end_utc, record]

unit_tests:
  - name: each_record_earns_its_shortfall_and_its_start
    model: record_compensation
    description: >
      The price is 100, and GEN buys 30 MWh spot. FORCED earns (150 - 100) x 10. K1 covers 20 MWh at
      100 - 60, K2 the other 10 at 100 - 80, and K3 nothing.
    overrides:
      vars: {forced_energy: all}
    given:
      - input: ref('record_hours')
        format: sql
        rows: |
          select *, 1 as interval_end_utc, null as interval_end, null as day, null as month,
            0.5::double as hours, 0 as start_utc, null as agent_number, code = 'G' as is_tested_unit,
            'records.csv' as file, 2 as row_number
          from (values
            ('FORCED', 'TG', 'B', null, 10, true),
            ('CHEAP', 'COAL', 'B', null, 10, true),
            ('TEST', 'TG', 'G', null, 10, true),
            ('NO_COST', 'NEW', 'B', null, 10, false),
            ('K1', 'COAL', 'K', 40, 0, false),
            ('K2', 'MOTOR', 'K', 40, 0, false),
            ('K3', 'COAL', 'K', 40, 0, false)
          ) as t(record, unit, code, mw, forced_mwh, has_start)
      - input: ref('unit_hours')
        format: sql
        rows: |
          select *, 1 as interval_end_utc, 'GEN' as agent
          from (values ('TG', 150, 900), ('COAL', 60, 5000), ('MOTOR', 80, 0), ('NEW', null, null))
            as t(unit, variable_cost_usd_mwh, start_cost_usd)
      - input: ref('hour_prices')
        format: sql
        rows: select 1 as interval_end_utc, 100 as price_usd_mwh
      - input: ref('spot_positions')
        format: sql
        rows: select 1 as interval_end_utc, 'GEN' as agent, -30 as position_mwh
    expect:
      format: csv
      rows: |
        record,forced_mwh,compensation_usd,start_cost_usd
        FORCED,10,500,900
        CHEAP,10,0,5000
        TEST,10,0,0
        NO_COST,10,,0
        K1,20,800,0
        K2,10,200,0
        K3,0,0,0

  - name: under_the_setting_an_owners_records_share_its_spot_sale
    model: record_compensation
    description: >
      GEN sells 25 MWh spot, and each record claims 10 at 50 above the price. The earliest start
      goes first, ties by name. BUYER sells nothing, and keeps its start cost and its code K.
    overrides:
      vars: {forced_energy: all, from: {'2025-03-01': {forced_energy: spot_sales}}}
    given:
      - input: ref('record_hours')
        format: sql
        rows: |
          select *, 1 as interval_end_utc, null as interval_end, null as day, '2025-03' as month,
            1::double as hours, null as agent_number, false as is_tested_unit, 10 as mw,
            if(code = 'K', 0, 10) as forced_mwh, record = 'BOUGHT' as has_start,
            'records.csv' as file, 2 as row_number
          from (values
            ('A_LAST', 'TG1', 'B', 3),
            ('TIE_B', 'TG1', 'B', 2),
            ('TIE_A', 'TG2', 'C', 2),
            ('Z_FIRST', 'TG2', 'B', 1),
            ('BOUGHT', 'MOTOR', 'B', 1),
            ('DISPLACED', 'COAL', 'K', 1)
          ) as t(record, unit, code, start_utc)
      - input: ref('unit_hours')
        format: sql
        rows: |
          select *, 1 as interval_end_utc, 900 as start_cost_usd
          from (values
            ('TG1', 'GEN', 150), ('TG2', 'GEN', 150), ('MOTOR', 'BUYER', 150), ('COAL', 'BUYER', 60)
          ) as t(unit, agent, variable_cost_usd_mwh)
      - input: ref('hour_prices')
        format: sql
        rows: select 1 as interval_end_utc, 100 as price_usd_mwh
      - input: ref('spot_positions')
        format: sql
        rows: |
          select 1 as interval_end_utc, unnest(['GEN', 'BUYER']) as agent,
            unnest([25, -30]) as position_mwh
    expect:
      format: csv
      rows: |
        record,forced_mwh,compensation_usd,start_cost_usd
        Z_FIRST,10,500,0
        TIE_A,10,500,0
        TIE_B,5,250,0
        A_LAST,0,0,0
        BOUGHT,0,0,900
        DISPLACED,10,400,0
