unit_tests:
  - name: each_day_has_its_own_tariff
    model: capacity_prices
    description: N1 rises on the 30th. N2 is new that day, and N3's tariff ends on the 1st.
    given:
      - &april
        input: source('raw', 'calendar')
        format: sql
        rows: |
          select '2025-04' as month, range::date as day, 24::double as hours,
            range as interval_start_utc, range + interval 1 day as interval_end_utc
          from range(timestamp '2025-04-01', timestamp '2025-05-01', interval 1 day)
      - input: source('raw', 'tariffs')
        format: sql
        rows: |
          select *, 'tariffs.csv' as file, 2 as row_number
          from (values
            ('N1', 8::double, date '2025-04-29', null::date),
            ('N1', 9, '2025-04-30', null),
            ('N2', 7, '2025-04-30', null),
            ('N3', 6, null, '2025-04-01')
          ) as t(node, capacity_usd_kw_month, valid_from, valid_to)
    expect:
      format: csv
      rows: |
        node,day,capacity_usd_kw_month
        N1,2025-04-29,8
        N1,2025-04-30,9
        N2,2025-04-30,7
        N3,2025-04-01,6

  - name: events_count_once_and_within_the_state
    model: capacity_unit_days
    description: >
      G, of 40 MW, is in the study for two days. On the 1st it is out until 06:00, with a derating
      to 30 MW from 04:00 to 10:00, which adds a quarter of four hours; the grid's limit is not its
      fault. On the 2nd an endless maintenance takes over from an outage at 18:00. R, with 10 MW
      of cold reserve, is called for 4 MW from 00:00 to 06:00 and for 16 MW from 04:00 to 07:00.
    given:
      - *april
      - input: source('computed', 'firm_capacity')
        format: sql
        rows: |
          select *, date '2025-03-01' as state_start, 'GEN' as agent, 'N1' as node,
            0::double as firm_mw, 0::double as reserve_mw
          from (values ('G', date '2025-04-02'), ('R', date '2025-04-01')) as t(unit, state_end)
      - input: source('raw', 'units')
        format: sql
        rows: |
          select *, 40::double as capacity_mw, 0.05::double as forced_outage_rate,
            null::date as valid_from, null::date as valid_to, 'units.csv' as file, 2 as row_number
          from (values ('G', 0::double), ('R', 10)) as t(unit, cold_reserve_mw)
      - input: source('raw', 'unit_events')
        format: sql
        rows: |
          select * replace (start_utc::timestamp as start_utc, end_utc::timestamp as end_utc)
          from (values
            ('G', '2025-03-30 00:00', '2025-04-01 06:00', 'forced_outage', null::double, null),
            ('G', '2025-04-01 01:00', '2025-04-01 02:00', 'forced_outage', null, null),
            ('G', '2025-04-01 04:00', '2025-04-01 10:00', 'derated', 30, null),
            ('G', '2025-04-01 12:00', '2025-04-01 14:00', 'derated', 5, 'transmission_limit'),
            ('G', '2025-04-01 15:00', '2025-04-01 16:00', 'derated', 45, 'other'),
            ('G', '2025-04-02 15:30', '2025-04-02 20:00', 'forced_outage', null, null),
            ('G', '2025-04-02 18:00', null, 'maintenance', null, null),
            ('R', '2025-04-01 00:00', '2025-04-01 06:00', 'called', 4, null),
            ('R', '2025-04-01 04:00', '2025-04-01 07:00', 'called', 16, null)
          ) as t(unit, start_utc, end_utc, state, mw, cause)
    expect:
      format: csv
      rows: |
        unit,day,month_hours,forced_hours,maintenance_hours,called_mwh,called_cold_mwh
        G,2025-04-01,720,7,0,0,0
        G,2025-04-02,720,2.5,6,0,0
        R,2025-04-01,720,0,0,64,46

  - name: units_earn_by_state_and_lose_by_month
    model: capacity_pay
    description: >
      A month of two days and 64 hours, at 8 US$/kW. G is forced out for a quarter of it, at a rate
      of an eighth, and in maintenance for an eighth. D's declared share replaces its outage. OK
      stays within its rate. R is called for 16 MW over half the month, 10 of them cold reserve.
      IDLE needs no price. On the second day 4 MW of G replace displaced hydro: they earn as
      reserve, and are discounted with the rest.
    given:
      - input: ref('capacity_unit_days')
        format: sql
        rows: |
          select *, '2025-04' as month, 2 as month_days, 64::double as month_hours,
            date '2025-04-01' + nth as day, day as state_start, 'GEN' as agent,
            0.125::double as forced_outage_rate
          from (values
            ('G', 0, 'N1', 10::double, 0::double, 0::double, 16::double, 0::double, 0, 0),
            ('G', 1, 'N1', 20, 4, 0, 0, 8, 0, 0),
            ('D', 1, 'N1', 10, 0, 0, 32, 0, 0, 0),
            ('OK', 1, 'N1', 10, 0, 0, 4, 0, 0, 0),
            ('R', 0, 'N1', 0, 0, 10, 0, 0, 512, 320),
            ('IDLE', 0, 'N9', 0, 0, 0, 0, 0, 0, 0)
          ) as t(
            unit, nth, node, firm_mw, reserve_mw, cold_reserve_mw, forced_hours, maintenance_hours,
            called_mwh, called_cold_mwh
          )
      - &prices
        input: ref('capacity_prices')
        format: sql
        rows: |
          select '2025-04' as month, 'N1' as node, range::date as day,
            8::double as capacity_usd_kw_month
          from range(date '2025-04-01', date '2025-05-01', interval 1 day)
      - input: source('raw', 'unavailability_discounts')
        format: sql
        rows: |
          select *, 'discounts.csv' as file, 2 as row_number
          from (values ('D', '2025-04', 0.0625::double), ('G', '2025-05', 1))
            as t(unit, month, share)
    expect:
      format: csv
      rows: |
        unit,discount_origin,firm_usd,reserve_usd,cold_reserve_usd,discount_usd,called_usd
        G,events,40000,0,0,-10000,0
        G,events,64000,16000,0,-20000,0
        D,declared,40000,0,0,-2500,0
        OK,events,40000,0,0,0,0
        R,events,0,0,20000,0,44000
        IDLE,events,0,0,0,0,0

  - name: a_state_is_charged_the_mean_of_its_days_tariffs
    model: capacity_charges
    description: The tariff goes from 8 to 14 on the 21st. N2 has none on the 30th.
    given:
      - *april
      - input: ref('capacity_prices')
        format: sql
        rows: |
          select node, range::date as day, if(day(range) > 20, 14, 8)::double as capacity_usd_kw_month
          from range(date '2025-04-01', date '2025-05-01', interval 1 day),
            (values ('N1'), ('N2')) as t(node)
          where node = 'N1' or day(range) < 30
      - input: source('computed', 'state_demands')
        format: sql
        rows: |
          select *, point as agent, date '2025-10-31' as state_end
          from (values
            ('A', 'N1', date '2024-11-01', 3::double),
            ('B', 'N1', '2025-04-16', 2),
            ('C', 'N2', '2024-11-01', 0)
          ) as t(point, node, state_start, demand_mw)
      - input: ref('capacity_pay')
        format: sql
        rows: |
          select '2025-04' as month, 0::double as reserve_usd, 0::double as cold_reserve_usd,
            0::double as discount_usd, 0::double as called_usd
    expect:
      format: csv
      rows: |
        point,capacity_usd_kw_month,demand_usd
        A,10,-30000
        B,12,-12000
        C,,0

  - name: consumers_share_the_reserve_and_at_last_the_fund
    model: capacity_charges
    description: B joins on the 16th, so it has a quarter of the month's demand. C feeds the grid.
    overrides:
      vars: {kind: definitive}
    given:
      - *april
      - *prices
      - input: source('computed', 'state_demands')
        format: sql
        rows: |
          select *, point as agent, 'N1' as node
          from (values
            ('A', date '2024-11-01', date '2025-03-31', 99::double),
            ('A', '2025-04-01', '2025-10-31', 3),
            ('B', '2025-04-16', '2025-10-31', 2),
            ('C', '2024-11-01', '2025-10-31', -1)
          ) as t(point, state_start, state_end, demand_mw)
      - input: ref('capacity_pay')
        format: sql
        rows: |
          select '2025-04' as month, 100::double as reserve_usd, 300::double as cold_reserve_usd,
            -60::double as discount_usd, 20::double as called_usd
    expect:
      format: csv
      rows: |
        point,month_share,demand_usd,reserve_usd,fund_usd
        A,1,-24000,-300,30
        B,0.5,-8000,-100,10
        C,1,8000,0,0

  - name: each_day_is_tolled_on_its_own_demand_at_its_own_rate
    model: consumer_tolls
    description: >
      The demand doubles on the 16th, when T1's toll rises and T2's begins. T1 earns half a month
      of 4 MW at 3, and half of 8 MW at 5.
    given:
      - *april
      - input: ref('capacity_charges')
        format: sql
        rows: |
          select *, first_day + 14 as last_day, '2025-04' as month, 'A' as point, 'DIS' as agent
          from (values (date '2025-04-01', 4::double), ('2025-04-16', 8)) as t(first_day, demand_mw)
      - input: source('raw', 'tolls')
        format: sql
        rows: |
          select *, null::date as valid_to, 'tolls.csv' as file, 2 as row_number
          from (values
            ('T1', 3::double, null::date),
            ('T1', 5, '2025-04-16'),
            ('T2', 0.5, '2025-04-16'),
            ('T3', 0, null)
          ) as t(transmitter, consumer_usd_kw_month, valid_from)
    expect:
      format: csv
      rows: |
        transmitter,demand_mw,consumer_usd_kw_month,amount_usd
        T1,6,4,-26000
        T2,6,0.25,-2000

  - name: transmitters_and_the_market_close_the_capacity_pools
    model: capacity_amounts
    given:
      - &pay
        input: ref('capacity_pay')
        format: sql
        rows: |
          select '2025-04' as month, 'GEN' as agent, 1000::double as firm_usd,
            10::double as reserve_usd, 30::double as cold_reserve_usd,
            -60::double as discount_usd, 20::double as called_usd
      - input: ref('capacity_charges')
        format: sql
        rows: |
          select '2025-04' as month, 'DIS' as agent, 1::double as demand_share,
            -1100::double as demand_usd, -40::double as reserve_usd, 0::double as fund_usd
      - &tolls
        input: ref('consumer_tolls')
        format: sql
        rows: |
          select '2025-04' as month, 'DIS' as agent, 'T1' as transmitter, -7::double as amount_usd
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
        DIS,consumer_toll,consumer_toll,-7
        T1,consumer_toll,consumer_toll,7

  - name: the_market_stands_in_for_absent_consumers_and_transmitters
    model: capacity_amounts
    overrides:
      vars: {kind: definitive}
    given:
      - *pay
      - *tolls
      - input: ref('capacity_charges')
        format: sql
        rows: |
          select '2025-04' as month, 'DIS' as agent, 0::double as demand_share,
            0::double as demand_usd, 0::double as reserve_usd, 0::double as fund_usd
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
        MARKET,capacity_income,-1000
        GEN,reserve_capacity,40
        MARKET,reserve_capacity,-40
        GEN,unavailability_discount,-60
        GEN,reserve_called,20
        MARKET,reserve_fund,40
        DIS,consumer_toll,-7
        T1,consumer_toll,7
