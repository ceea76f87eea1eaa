models:
  - name: toll_charges
    description: >
      One row per month, toll, transmitter and paying agent, unrounded. The account MARKET pays
      for an off-trunk network that nobody used.
    data_tests:
      - grain:
          name: grain_of_toll_charges
          arguments:
            columns: [month, concept, transmitter, agent]
            optional_columns: [network]
    columns:
      - name: network
        description: Null for the generator toll.
      - name: energy_mwh
        description: The energy on which the agent pays.
      - name: toll_usd
        description: What the agent owes the transmitter.

unit_tests:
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
