models:
  - name: peak_demand
    description: >-
      One row per withdrawal point: its metered load at the system's peak, which is the month's in a
      preliminary settlement and the year's in a definitive one.
    config: {contract: {enforced: true}, meta: {key_length: 3}}
    data_tests:
      - grain:
          name: grain_of_peak_demand
          arguments:
            columns: [point, is_remainder]
    columns:
      - {name: interval_end, data_type: timestamp, description: "{{ doc('interval_end') }}"}
      - {name: interval_end_utc, data_type: timestamp, description: "{{ doc('interval_end_utc') }}"}
      - {name: point, data_type: varchar, description: "{{ doc('point') }}"}
      - {name: agent, data_type: varchar, description: "{{ doc('agent') }}"}
      - {name: node, data_type: varchar, description: "{{ doc('node_bolivia') }}"}
      - {name: mw, data_type: double, description: "The mean power of its referred withdrawal, in MW."}
      - {name: is_remainder, data_type: boolean, description: "Whether it is a network's unmetered load and losses.", config: {meta: {is_internal: true}}}
      - {name: metered_mw, data_type: double, description: "The same before referral, at its own meter or by its own network's balance.", config: {meta: {is_internal: true}}}

unit_tests:
  - name: the_peak_is_the_earliest_of_the_largest_sums
    model: peak_demand
    description: >
      A's own highest is at 12:15. The sum is highest at 12:30, and again, but for a speck, at
      12:45. Injections do not count. B is a remainder, which bears some of a parent's losses.
    given:
      - input: ref('referred_energy')
        format: sql
        rows: |
          select *, clock::timestamp as interval_end, clock::timestamp as interval_end_utc,
            point = 'B' as is_remainder, point as agent, 'N1' as node,
            if(point = 'A', referred_mwh - 0.5, null) as metered_mwh
          from (values
            ('2025-01-15 12:15', 'A', 'withdrawal', 4::double),
            ('2025-01-15 12:15', 'B', 'withdrawal', 0.5),
            ('2025-01-15 12:15', 'G', 'injection', 9),
            ('2025-01-15 12:30', 'A', 'withdrawal', 3),
            ('2025-01-15 12:30', 'B', 'withdrawal', 2),
            ('2025-01-15 12:30', 'G', 'injection', 5),
            ('2025-01-15 12:45', 'A', 'withdrawal', 2),
            ('2025-01-15 12:45', 'B', 'withdrawal', 3.000000001)
          ) as t(clock, point, direction, referred_mwh)
      - input: ref('network_balances')
        format: sql
        rows: |
          select timestamp '2025-01-15 12:30' as interval_end_utc, 'B' as network,
            1.75::double as remainder_mwh
    expect:
      format: csv
      rows: |
        interval_end,point,mw,metered_mw
        2025-01-15 12:30:00,A,12,10
        2025-01-15 12:30:00,B,8,7
