models:
  - name: generator_tolls
    description: >-
      One row per month, agent, plant and transmitter: the toll on the plant's net energy.
    data_tests:
      - grain:
          name: grain_of_generator_tolls
          arguments:
            columns: [month, agent, plant, transmitter]

unit_tests:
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
