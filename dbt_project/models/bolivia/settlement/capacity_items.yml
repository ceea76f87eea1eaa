models:
  - name: capacity_items
    description: One row per month, agent, concept of capacity, and plant or point.
    data_tests:
      - grain:
          name: grain_of_capacity_items
          arguments:
            columns: [month, concept]
            optional_columns: [agent, item_kind, item]

unit_tests:
  - name: transmitters_and_the_market_close_the_capacity_pools
    model: capacity_items
    overrides:
      vars: {kind: preliminary}
    given:
      - &pay
        input: ref('capacity_pay')
        format: sql
        rows: |
          select '2025-04' as month, 'GEN' as agent, 1000::double as firm_usd,
            10::double as reserve_usd, 30::double as cold_reserve_usd,
            -60::double as discount_usd, 20::double as called_usd, 'U1' as unit,
            1::double as month_share, 3::double as firm_mw, 1::double as reserve_mw,
            0::double as cold_reserve_mw
      - input: ref('capacity_charges')
        format: sql
        rows: |
          select '2025-04' as month, 'DIS' as agent, 1::double as demand_share,
            -1100::double as demand_usd, -40::double as reserve_usd, 0::double as fund_usd,
            'A' as point, 1::double as month_share, 2::double as demand_mw
      - &plants
        input: ref('unit_plants')
        format: sql
        rows: |
          select '2025-04' as month, 'U1' as unit, 'PLANT' as plant
      - input: ref('agent_days')
        format: sql
        rows: |
          select *, '2025-04' as month, date '2025-04-01' as day, 'transmitter' as role
          from (values ('T1', 3::double), ('T2', 1)) as t(agent, income_share)
    expect:
      format: csv
      rows: |
        agent,concept,pool,amount_usd
        GEN,firm_capacity,capacity,1000
        DIS,peak_demand,capacity,-1100
        T1,capacity_income,capacity,75
        T2,capacity_income,capacity,25
        GEN,reserve_capacity,reserve_capacity,40
        DIS,reserve_capacity,reserve_capacity,-40
        GEN,unavailability_discount,reserve_fund,-60
        GEN,reserve_called,reserve_fund,20
        MARKET,reserve_fund,reserve_fund,40

  - name: the_market_stands_in_for_absent_consumers_and_transmitters
    model: capacity_items
    overrides:
      vars: {kind: definitive}
    given:
      - *pay
      - *plants
      - input: ref('capacity_charges')
        format: sql
        rows: |
          select '2025-04' as month, 'DIS' as agent, 0::double as demand_share,
            0::double as demand_usd, 0::double as reserve_usd, 0::double as fund_usd,
            'A' as point, 1::double as month_share, 2::double as demand_mw
      - input: ref('agent_days')
        format: sql
        rows: |
          select '2025-04' as month, date '2025-04-01' as day, 'transmitter' as role,
            'T1' as agent, 0::double as income_share
    expect:
      format: csv
      rows: |
        agent,concept,amount_usd
        GEN,firm_capacity,1000
        DIS,peak_demand,0
        MARKET,capacity_income,-1000
        GEN,reserve_capacity,40
        MARKET,reserve_capacity,-40
        GEN,unavailability_discount,-60
        GEN,reserve_called,20
        MARKET,reserve_fund,40
