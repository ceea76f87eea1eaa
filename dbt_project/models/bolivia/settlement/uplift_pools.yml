models:
  - name: uplift_pools
    description: >
      One row per interval, concept and bearer of uplift. Adding the units up first keeps the
      allocation from growing with units times points.
    data_tests:
      - grain:
          name: grain_of_uplift_pools
          arguments:
            columns: [interval_end_utc, concept, bearer]
            optional_columns: [island, area]
    columns:
      - name: bearer
        description: >
          The narrowest of area, island and market that has demand. With none at all, account: the
          account MARKET bears it.
      - name: island
        description: Null unless an area or an island bears it.
      - name: area
        description: Null unless an area bears it.
      - name: demand_mwh
        description: The bearer's positive withdrawals, which share it.
      - name: uplift_usd
        description: What the units receive.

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
