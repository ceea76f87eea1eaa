models:
  - name: energy_amounts
    description: >
      One row per month, agent and concept of the energy pool, unrounded. The tariff income goes
      to the month's transmitters by income_share, or to MARKET if none has a weight.
    data_tests:
      - grain:
          name: grain_of_energy_amounts
          arguments:
            columns: [month, agent, concept]
    columns:
      - name: amount_usd
        description: Positive is received. NaN if a price or an energy is missing.

unit_tests:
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
