models:
  - name: energy_items
    description: >
      One row per month, agent, concept of the energy pool, and plant or point.
    data_tests:
      - grain:
          name: grain_of_energy_items
          arguments:
            columns: [month, agent, concept]
            optional_columns: [item]

unit_tests:
  - name: transmitters_share_the_tariff_income
    model: energy_items
    given:
      - &trade
        input: ref('referred_energy')
        format: sql
        rows: |
          select *, '2025-01' as month, timestamp '2025-01-15 12:00' as interval_end_utc,
            'M' || node as point, if(agent = 'GEN', 'U1', null) as unit
          from (values
            ('GEN', 'N1', 'injection', 10::double),
            ('DIS', 'N2', 'withdrawal', 9)
          ) as t(agent, node, direction, referred_mwh)
      - &plants
        input: ref('unit_plants')
        format: sql
        rows: |
          select '2025-01' as month, 'U1' as unit, 'PLANT' as plant
      - &prices
        input: ref('node_prices')
        format: sql
        rows: |
          select *, timestamp '2025-01-15 12:00' as interval_end_utc
          from (values ('N1', 20::double), ('N2', 24)) as t(node, price_usd_mwh)
      - input: ref('agent_days')
        format: sql
        rows: |
          select *, '2025-01' as month, date '2025-01-15' as day
          from (values
            ('T1', 'transmitter', 3::double),
            ('T2', 'transmitter', 1),
            ('GEN', 'generator', 1)
          ) as t(agent, role, income_share)
    expect:
      format: csv
      rows: |
        agent,concept,item,quantity,amount_usd
        GEN,energy_injection,PLANT,10,200
        DIS,energy_withdrawal,MN2,9,-216
        T1,tariff_income,,0.75,12
        T2,tariff_income,,0.25,4

  - name: tariff_income_with_no_taker_goes_to_the_market
    model: energy_items
    given:
      - *trade
      - *plants
      - *prices
      - input: ref('agent_days')
        format: sql
        rows: |
          select *, '2025-01' as month, date '2025-01-15' as day
          from (values ('T1', 'transmitter', 0::double)) as t(agent, role, income_share)
    expect:
      format: csv
      rows: |
        agent,concept,amount_usd
        GEN,energy_injection,200
        DIS,energy_withdrawal,-216
        MARKET,tariff_income,16
