models:
  - name: offtrunk_tolls
    description: >-
      One row per month, off-trunk network, and plant or point that used it: its part of the
      network's toll. The account MARKET pays for a network that nobody used.
    config: {contract: {enforced: true}, meta: {key_length: 6}}
    data_tests:
      - grain:
          name: grain_of_offtrunk_tolls
          arguments:
            columns: [month, network, transmitter, agent]
            optional_columns: [item_kind, item]
    columns:
      - {name: month, data_type: varchar, description: "{{ doc('month') }}"}
      - {name: network, data_type: varchar, description: "The off-trunk network."}
      - {name: transmitter, data_type: varchar, description: "Its owner, which earns the toll."}
      - {name: agent, data_type: varchar, description: "{{ doc('payer') }}"}
      - {name: item_kind, data_type: varchar, description: "plant or point."}
      - {name: item, data_type: varchar, description: "The plant or point, on the network or on one behind it."}
      - {name: energy_mwh, data_type: double, description: "Its energy in either direction, in MWh."}
      - {name: share, data_type: double, description: "Its share of all the energy that used the network."}
      - {name: toll_usd, data_type: double, description: "What it pays, in US$, unrounded."}

unit_tests:
  - name: users_share_an_offtrunk_toll
    model: offtrunk_tolls
    description: >
      Energy counts in either direction, and so does a child network's. Nobody uses IDLE.
      A distributor's network earns nothing.
    given:
      - input: ref('unit_plants')
        format: sql
        rows: |
          select '2025-01' as month, 'U1' as unit, 'PLANT' as plant
      - input: ref('referred_energy')
        format: sql
        rows: |
          select *, 'withdrawal' as direction, '2025-01' as month, date '2025-01-15' as day,
            agent as point, null as unit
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

  - name: a_preview_charges_the_days_so_far
    model: offtrunk_tolls
    overrides:
      vars: {previewed_until: '2025-02-07'}
    given:
      - {input: ref('unit_plants'), format: sql, rows: "select '' as month, '' as unit, '' as plant"}
      - input: ref('referred_energy')
        format: sql
        rows: |
          select 'MINE' as agent, 'SPUR' as network, 2::double as referred_mwh, 'PIT' as point,
            'withdrawal' as direction, '2025-02' as month, date '2025-02-01' as day, null as unit
      - input: ref('network_days')
        format: sql
        rows: |
          select 'SPUR' as network, 'TRA' as owner, 'transmitter' as owner_role, ['SPUR'] as lineage,
            '2025-02' as month, range::date as day, 112::double as toll_usd_month
          from range(date '2025-02-01', date '2025-02-08', interval 1 day)
    expect:
      rows: [{agent: MINE, toll_usd: 28}]
