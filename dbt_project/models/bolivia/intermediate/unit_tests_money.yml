unit_tests:
  - name: uplift_falls_back_from_area_to_island_to_market
    model: uplift_pools
    description: >
      South has demand only in another island, N3 has none at all, and nobody has any at 12:15.
    given:
      - input: ref('unit_intervals')
        format: sql
        rows: |
          select *, 'forced' as class, '2025-01' as month
          from (values
            (timestamp '2025-01-15 12:00', 'N1', 'north', 1::double),
            (timestamp '2025-01-15 12:00', 'N1', 'south', 2),
            (timestamp '2025-01-15 12:00', 'N1', null, 4),
            (timestamp '2025-01-15 12:00', 'N3', 'west', 8),
            (timestamp '2025-01-15 12:15', 'N1', 'north', 16)
          ) as t(interval_end_utc, island, uplift_area, uplift_usd)
      - input: ref('node_prices')
        format: sql
        rows: |
          select *, timestamp '2025-01-15 12:00' as interval_end_utc
          from (values
            ('N1', 'N1', 'north'),
            ('N2', 'N1', 'east'),
            ('N3', 'N3', 'west'),
            ('N4', 'N4', 'south')
          ) as t(node, island, area)
      - input: ref('node_energy')
        format: sql
        rows: |
          select *, timestamp '2025-01-15 12:00' as interval_end_utc
          from (values ('N1', 10::double), ('N2', 20), ('N3', 0), ('N4', 40)) as t(node, demand_mwh)
    expect:
      format: csv
      rows: |
        bearer,island,area,demand_mwh,uplift_usd
        area,N1,north,10,1
        island,N1,,30,6
        market,,,70,8
        account,,,0,16

  - name: transmitters_share_the_tariff_income
    model: energy_amounts
    given:
      - &trade
        input: ref('referred_energy')
        format: sql
        rows: |
          select *, '2025-01' as month, timestamp '2025-01-15 12:00' as interval_end_utc
          from (values
            ('GEN', 'N1', 'injection', 10::double),
            ('DIS', 'N2', 'withdrawal', 9)
          ) as t(agent, node, direction, referred_mwh)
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
        agent,concept,amount_usd
        GEN,energy_injection,200
        DIS,energy_withdrawal,-216
        T1,tariff_income,12
        T2,tariff_income,4

  - name: tariff_income_with_no_taker_goes_to_the_market
    model: energy_amounts
    given:
      - *trade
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

  - name: plants_pay_on_their_net_energy
    model: generator_tolls
    description: >
      PAIR nets an idle unit against a running one, each day at its own rate. IDLE only draws.
      SOLD changes owner, and what it draws for the buyer is no relief to the seller.
    given:
      - input: ref('intervals')
        format: sql
        rows: |
          select *, '2025-01' as month
          from (values (date '2025-01-15'), (date '2025-01-16')) as t(day)
      - input: source('raw', 'tolls')
        format: sql
        rows: |
          select *, 'TRA' as transmitter, null::date as valid_to,
            'a.csv' as file, 2 as row_number
          from (values
            (null, 2::double),
            (date '2025-01-16', 3)
          ) as t(valid_from, generator_usd_mwh)
      - input: ref('unit_days')
        format: sql
        rows: |
          select *, 'PAIR' as plant
          from (values (date '2025-01-15'), (date '2025-01-16')) as d(day),
            (values ('P1'), ('P2')) as u(unit)
      - input: ref('referred_energy')
        format: sql
        rows: |
          select *, 'M' || unit as point, 'injection' as direction
          from (values
            (date '2025-01-15', 'GEN', 'P1', 10::double),
            (date '2025-01-15', 'GEN', 'P2', -1),
            (date '2025-01-16', 'GEN', 'P1', 100),
            (date '2025-01-16', 'GEN', 'IDLE', -4),
            (date '2025-01-15', 'GEN', 'SOLD', 5),
            (date '2025-01-16', 'NEW', 'SOLD', -1)
          ) as t(day, agent, unit, referred_mwh)
    expect:
      format: csv
      rows: |
        agent,plant,energy_mwh,toll_usd
        GEN,PAIR,109,318
        GEN,IDLE,-4,0
        GEN,SOLD,5,10
        NEW,SOLD,-1,0

  - name: users_share_an_offtrunk_toll
    model: toll_charges
    description: >
      Energy counts in either direction, and so does a child network's. Nobody uses IDLE.
      A distributor's network earns nothing.
    given:
      - input: ref('generator_tolls')
        format: sql
        rows: |
          select '' as month, '' as transmitter, '' as agent, 0::double as energy_mwh,
            0::double as toll_usd
      - input: ref('referred_energy')
        format: sql
        rows: |
          select *, 'withdrawal' as direction, '2025-01' as month, date '2025-01-15' as day
          from (values
            ('MINE', 'SPUR', 2::double),
            ('MINE', 'SPUR', -1),
            ('DIS', 'TOWN', 1)
          ) as t(agent, network, referred_mwh)
      - input: ref('network_days')
        format: sql
        rows: |
          select *, 'TRA' as owner, [parent, network] as lineage, '2025-01' as month,
            date '2025-01-15' as day
          from (values
            ('SPUR', null, 'transmitter', 100::double),
            ('TOWN', 'SPUR', 'distributor', 999),
            ('IDLE', null, 'transmitter', 7)
          ) as t(network, parent, owner_role, toll_usd_month)
    expect:
      format: csv
      rows: |
        network,agent,toll_usd
        SPUR,MINE,75
        SPUR,DIS,25
        IDLE,MARKET,7
