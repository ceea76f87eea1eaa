models:
  - name: remainder_nodes
    description: >
      One row per state and network, with the node at which its remainder is dispatched: that of
      its largest plant in the state, or else the link node.
    data_tests:
      - grain:
          name: grain_of_remainder_nodes
          arguments:
            columns: [state_start, network]

unit_tests:
  - name: a_remainder_sits_at_its_networks_largest_plant
    model: remainder_nodes
    description: The two units of RIO outweigh the larger unit G. BIG is on the trunk.
    given:
      - input: ref('state_networks')
        format: sql
        rows: |
          select *, date '2024-11-01' as state_start, 'LINK' as link_node
          from (values ('NET'), ('BARE')) as t(network)
      - input: ref('state_units')
        format: sql
        rows: |
          select *, date '2024-11-01' as state_start
          from (values
            ('G', null, 'NET', 'X', 15::double),
            ('H1', 'RIO', 'NET', 'Y', 10),
            ('H2', 'RIO', 'NET', 'Y', 10),
            ('BIG', null, null, 'Z', 99)
          ) as t(unit, plant, own_network, node, capacity_mw)
    expect:
      format: csv
      rows: |
        network,node
        NET,Y
        BARE,LINK
