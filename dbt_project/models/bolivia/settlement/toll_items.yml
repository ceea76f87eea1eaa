models:
  - name: toll_items
    description: >
      Both sides of every toll: one row per month, agent, toll, item and counterparty.
    data_tests:
      - grain:
          name: grain_of_toll_items
          arguments:
            columns: [month, concept]
            optional_columns: [agent, item_kind, item, counterparty]

unit_tests:
  - name: payer_and_transmitter_name_each_other
    model: toll_items
    given:
      - input: ref('generator_tolls')
        format: sql
        rows: |
          select *, '2025-01' as month, 'GEN' as agent, 'T1' as transmitter
          from (values ('P1', 10::double, 20::double), ('P2', 5, 10), ('IDLE', -1, 0))
            as t(plant, energy_mwh, toll_usd)
      - input: ref('consumer_tolls')
        format: sql
        rows: |
          select '2025-01' as month, 'DIS' as agent, 'T1' as transmitter, 'A' as point,
            2::double as demand_mw, -7::double as amount_usd
      - input: ref('offtrunk_tolls')
        format: sql
        rows: |
          select '2025-01' as month, 'DIS' as agent, 'T2' as transmitter, 'SPUR' as network,
            'point' as item_kind, 'A' as item, 3::double as energy_mwh, 9::double as toll_usd
    expect:
      format: csv
      rows: |
        agent,concept,item,counterparty,quantity,amount_usd
        GEN,generator_toll,P1,T1,10,-20
        GEN,generator_toll,P2,T1,5,-10
        T1,generator_toll,,GEN,15,30
        DIS,consumer_toll,A,T1,2000,-7
        T1,consumer_toll,,DIS,2000,7
        DIS,offtrunk_toll,A,T2,3,-9
        T2,offtrunk_toll,SPUR,DIS,3,9
