models:
  - name: unit_intervals
    description: >-
      One row per interval and unit: how it ran, what it cost, and the uplift that it earned.
    config: {contract: {enforced: true}, meta: {key_length: 4, is_large: true}}
    data_tests:
      - grain:
          name: grain_of_unit_intervals
          arguments:
            columns: [interval_end_utc, unit]
    columns:
      - {name: month, data_type: varchar, description: "{{ doc('month') }}"}
      - {name: interval_end, data_type: timestamp, description: "{{ doc('interval_end') }}"}
      - {name: interval_end_utc, data_type: timestamp, description: "{{ doc('interval_end_utc') }}"}
      - {name: unit, data_type: varchar, description: "{{ doc('generating_unit') }}"}
      - {name: agent, data_type: varchar, description: "{{ doc('agent') }}"}
      - {name: node, data_type: varchar, description: "{{ doc('node') }}"}
      - {name: island, data_type: varchar, description: "{{ doc('island') }}"}
      - {name: class, data_type: varchar, description: "How it is paid: test, transition, cold_reserve, forced, marginal, economic, idle or non_thermal."}
      - {name: regime, data_type: varchar, description: "The operating regime: permanent, transition or test."}
      - {name: is_candidate, data_type: boolean, description: "{{ doc('is_candidate') }}"}
      - {name: power_mw, data_type: double, description: "{{ doc('power_mw') }}"}
      - {name: energy_mwh, data_type: double, description: "The energy referred to the trunk node, in MWh."}
      - {name: temperature_c, data_type: double, description: "{{ doc('temperature_c') }}"}
      - {name: effective_mw, data_type: double, description: "{{ doc('effective_mw') }}"}
      - {name: optimal_mw, data_type: double, description: "{{ doc('optimal_mw') }}"}
      - {name: minimum_mw, data_type: double, description: "{{ doc('minimum_mw') }}"}
      - {name: optimal_cost_usd_mwh, data_type: double, description: "{{ doc('optimal_cost_usd_mwh') }}"}
      - {name: variable_cost_usd_mwh, data_type: double, description: "The variable cost at power_mw, in US$/MWh; NULL unless thermal and running."}
      - {name: minimum_cost_usd_mwh, data_type: double, description: "The variable cost at minimum_mw, in US$/MWh."}
      - {name: price_usd_mwh, data_type: double, description: "{{ doc('price_usd_mwh') }}"}
      - {name: uplift_usd, data_type: double, description: "{{ doc('uplift_usd') }}"}
      - {name: uplift_area, data_type: varchar, description: "{{ doc('uplift_area') }}"}
      - name: cause
        data_type: varchar
        description: >-
          Why it is in a class that earns uplift. Forced: its order's cause (area_security,
          transmission_limit or other; ordered if it gives none), or with no order out_of_merit or
          small_liquid. Cold reserve: ordered or registered. Otherwise starting_or_stopping or
          below_optimal_power.
      - {name: bearer, data_type: varchar, description: "Who pays its uplift: the narrowest of area, island and market that has demand, or else the account MARKET (account)."}
      - {name: bearer_mwh, data_type: double, description: "The bearer's positive withdrawals, which share the uplift, in MWh."}
      - {name: exclusion, data_type: varchar, description: "Why a thermal unit was not a candidate: regime, outage, no_cost, small_liquid, ordered or loaded."}

unit_tests:
  - name: each_class_earns_its_uplift
    model: unit_intervals
    description: >
      The price is 20, the cost at the technical minimum 25, and each unit injects 2 MWh.
    given:
      - input: source('computed', 'unit_classes')
        format: sql
        rows: |
          select *, 25 as minimum_cost_usd_mwh, 'N1' as node,
            timestamp '2025-01-15 12:00' as interval_end_utc, null as regime,
            null as is_candidate, null as temperature_c, null as effective_mw, null as optimal_mw,
            null as minimum_mw, null as optimal_cost_usd_mwh, null as uplift_area,
            null as cause, null as exclusion
          from (values
            ('TEST', 'test', 30::double),
            ('START', 'transition', 30),
            ('CHEAP_START', 'transition', 15),
            ('COLD', 'cold_reserve', 15),
            ('FORCED', 'forced', 30),
            ('CHEAP_FORCED', 'forced', 15),
            ('MARGIN', 'marginal', 22),
            ('LOW_MARGIN', 'marginal', 30),
            ('BASE', 'economic', 30),
            ('IDLE', 'idle', null)
          ) as t(unit, class, variable_cost_usd_mwh)
      - input: ref('intervals')
        format: sql
        rows: |
          select *, timestamp '2025-01-15 08:00' as interval_end, date '2025-01-15' as day,
            '2025-01' as month
          from (values (timestamp '2025-01-15 12:00')) as t(interval_end_utc)
      - input: ref('unit_days')
        format: sql
        rows: |
          select *, date '2025-01-15' as day
          from (values ('BASE', 'GEN')) as t(unit, agent)
      - input: ref('unit_operation')
        format: sql
        rows: |
          select *, 2 as energy_mwh, 8 as power_mw,
            timestamp '2025-01-15 12:00' as interval_end_utc
          from (values
            ('TEST'),
            ('START'),
            ('CHEAP_START'),
            ('COLD'),
            ('FORCED'),
            ('CHEAP_FORCED'),
            ('MARGIN'),
            ('LOW_MARGIN'),
            ('BASE'),
            ('IDLE')
          ) as t(unit)
      - input: ref('node_prices')
        format: sql
        rows: |
          select *, timestamp '2025-01-15 12:00' as interval_end_utc
          from (values ('N1', 'N1', 'north', 20::double)) as t(node, island, area, price_usd_mwh)
      - input: ref('node_energy')
        format: sql
        rows: |
          select timestamp '2025-01-15 12:00' as interval_end_utc, 'N1' as node,
            9::double as demand_mwh
    expect:
      format: csv
      rows: |
        unit,uplift_usd
        TEST,0
        START,20
        CHEAP_START,0
        COLD,-10
        FORCED,20
        CHEAP_FORCED,-10
        MARGIN,4
        LOW_MARGIN,10
        BASE,0
        IDLE,0

  - name: uplift_falls_back_from_area_to_island_to_market
    model: unit_intervals
    description: >
      South has demand only in another island, N3 has none at all, and nobody has any at 12:15.
    given:
      - input: source('computed', 'unit_classes')
        format: sql
        rows: |
          select *, 'forced' as class, 30::double as variable_cost_usd_mwh,
            25 as minimum_cost_usd_mwh, null as regime, null as is_candidate,
            null as temperature_c, null as effective_mw, null as optimal_mw, null as minimum_mw,
            null as optimal_cost_usd_mwh, null as cause, null as exclusion
          from (values
            (timestamp '2025-01-15 12:00', 'A', 'N1', 'north'),
            (timestamp '2025-01-15 12:00', 'B', 'N1', 'south'),
            (timestamp '2025-01-15 12:00', 'C', 'N1', null),
            (timestamp '2025-01-15 12:00', 'D', 'N3', 'west'),
            (timestamp '2025-01-15 12:15', 'E', 'N1', 'north')
          ) as t(interval_end_utc, unit, node, uplift_area)
      - input: ref('intervals')
        format: sql
        rows: |
          select *, interval_end_utc as interval_end, date '2025-01-15' as day, '2025-01' as month
          from (values (timestamp '2025-01-15 12:00'), ('2025-01-15 12:15')) as t(interval_end_utc)
      - input: ref('unit_days')
        format: sql
        rows: select date '2025-01-15' as day, 'A' as unit, 'GEN' as agent
      - input: ref('unit_operation')
        format: sql
        rows: |
          select *, 2 as energy_mwh, 8 as power_mw
          from (values (timestamp '2025-01-15 12:00'), ('2025-01-15 12:15')) as t(interval_end_utc),
            (values ('A'), ('B'), ('C'), ('D'), ('E')) as u(unit)
      - input: ref('node_prices')
        format: sql
        rows: |
          select *, timestamp '2025-01-15 12:00' as interval_end_utc, 20::double as price_usd_mwh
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
        unit,bearer,bearer_mwh
        A,area,10
        B,island,30
        C,island,30
        D,market,70
        E,account,0
