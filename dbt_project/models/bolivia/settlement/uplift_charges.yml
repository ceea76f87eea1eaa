models:
  - name: uplift_charges
    description: >-
      One row per interval, point and concept: the point's share of the units' uplifts.
    config: {contract: {enforced: true}, meta: {key_length: 5, is_large: true}}
    data_tests:
      - grain:
          name: grain_of_uplift_charges
          arguments:
            columns: [interval_end_utc, point, concept]
    columns:
      - {name: month, data_type: varchar, description: "{{ doc('month') }}"}
      - {name: interval_end, data_type: timestamp, description: "{{ doc('interval_end') }}"}
      - {name: interval_end_utc, data_type: timestamp, description: "{{ doc('interval_end_utc') }}"}
      - {name: point, data_type: varchar, description: "{{ doc('point') }}"}
      - {name: concept, data_type: varchar, description: "{{ doc('concept') }}"}
      - {name: agent, data_type: varchar, description: "{{ doc('agent') }}"}
      - {name: node, data_type: varchar, description: "{{ doc('node') }}"}
      - {name: area, data_type: varchar, description: "{{ doc('area_bolivia') }}"}
      - {name: amount_usd, data_type: double, description: "Its share, in US$, unrounded. Negative is paid."}

unit_tests:
  - name: positive_withdrawals_share_the_pools_that_reach_them
    model: uplift_charges
    given:
      - input: ref('uplift_pools')
        format: sql
        rows: |
          select *, 'forced_uplift' as concept, timestamp '2025-01-15 12:00' as interval_end_utc
          from (values
            ('area', 'N1', 'north', 1::double, 100::double),
            ('island', 'N1', null, 4, 40),
            ('market', null, null, 8, 8)
          ) as t(bearer, island, area, demand_mwh, uplift_usd)
      - input: ref('node_prices')
        format: sql
        rows: |
          select *, timestamp '2025-01-15 12:00' as interval_end_utc
          from (values
            ('N1', 'N1', 'north'),
            ('N2', 'N1', 'east'),
            ('N3', 'N3', 'north')
          ) as t(node, island, area)
      - input: ref('referred_energy')
        format: sql
        rows: |
          select *, point as agent, '2025-01' as month,
            timestamp '2025-01-15 08:00' as interval_end,
            timestamp '2025-01-15 12:00' as interval_end_utc
          from (values
            ('A', 'N1', 'withdrawal', 1::double),
            ('B', 'N2', 'withdrawal', 3),
            ('C', 'N3', 'withdrawal', 4),
            ('D', 'N1', 'withdrawal', -2),
            ('G', 'N1', 'injection', 9)
          ) as t(point, node, direction, referred_mwh)
    expect:
      format: csv
      rows: |
        point,amount_usd
        A,-111
        B,-33
        C,-4
