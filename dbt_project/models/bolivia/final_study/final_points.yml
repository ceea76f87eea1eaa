models:
  - name: final_points
    description: One row per state and withdrawal point, with its peak in the final study.
    data_tests:
      - grain:
          name: grain_of_final_points
          arguments:
            columns: [state_start, point, is_remainder]
    columns:
      - name: basis
        description: >
          metered; forecast if it joined after the peak; departed, and zero, if it left before.
      - name: mw
        description: What is dispatched at its node, before loss_mw.
      - name: referred_mw
        description: Its peak at the link node, which it pays for. Null unless it is metered.

unit_tests:
  - name: a_late_point_counts_with_its_forecast_and_a_departed_one_zero
    model: final_points
    description: >
      The peak ends at midnight, so it is of 30 April. Every point keeps its place, and P its
      own reading beside the referred one. The remainder of NET had no forecast.
    given:
      - input: ref('state_points')
        format: sql
        rows: |
          select *, false as is_remainder, 'DIS' as agent, 'FAR' as node, 'NET' as network,
            'LINK' as link_node, 2 as loss_mw, 10 as mw
          from (values
            (date '2024-11-01', 'GONE'), (date '2024-11-01', 'P'), (date '2025-05-01', 'LATE')
          ) as t(state_start, point)
      - input: ref('state_networks')
        format: sql
        rows: |
          select date '2024-11-01' as state_start, 'NET' as network, 'TRA' as owner,
            'NET' as root, 'LINK' as link_node
      - input: ref('remainder_nodes')
        format: sql
        rows: select date '2024-11-01' as state_start, 'NET' as network, 'PLANT' as node
      - input: ref('peak_demand')
        format: sql
        rows: |
          select *, timestamp '2025-05-01 00:00' as interval_end
          from (values ('P', false, 12, 11), ('NET', true, 1, 1))
            as t(point, is_remainder, mw, metered_mw)
    expect:
      format: csv
      rows: |
        point,basis,node,network,loss_mw,mw,referred_mw
        GONE,departed,FAR,NET,0,0,
        P,metered,FAR,NET,2,11,12
        NET,metered,PLANT,NET,0,1,1
        LATE,forecast,FAR,NET,2,10,
