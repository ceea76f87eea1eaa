models:
  - name: network_days
    description: >
      One row per settled day and off-trunk network in service. A network whose parent is not in
      service is a root.
    data_tests:
      - grain:
          name: grain_of_network_days
          arguments:
            columns: [day, network]
    columns:
      - name: link_node
        description: The trunk node at which its points count, which is its root's node.
      - name: depth
        description: 0 for a root. Null in a loop of parents, or below one.
      - name: lineage
        description: The networks from the root down to this one.

unit_tests:
  - name: networks_take_their_roots_node_and_loops_get_no_depth
    model: network_days
    given:
      - input: ref('intervals')
        format: sql
        rows: |
          select *, '2025-01' as month
          from (values (date '2025-01-15')) as t(day)
      - input: ref('agent_days')
        format: sql
        rows: |
          select *, date '2025-01-15' as day
          from (values ('DIS', 'distributor')) as t(agent, role)
      - input: source('raw', 'networks')
        format: sql
        rows: |
          select *, 'DIS' as owner, null::date as valid_from, null::date as valid_to,
            'a.csv' as file, 2 as row_number
          from (values
            ('ROOT', 'N1', null),
            ('CHILD', 'N2', 'ROOT'),
            ('EGG', 'N3', 'HEN'),
            ('HEN', 'N4', 'EGG')
          ) as t(network, node, parent)
    expect:
      format: csv
      rows: |
        network,link_node,depth
        ROOT,N1,0
        CHILD,N1,1
        EGG,N3,
        HEN,N4,
