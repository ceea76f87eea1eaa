models:
  - name: state_units
    description: One row per state and unit that is in service and not absent.
    data_tests:
      - grain:
          name: grain_of_state_units
          arguments:
            columns: [state_start, unit]
    columns:
      - name: node
        description: Where it is dispatched.
      - name: link_node
        description: Where it is paid.
      - name: own_network
        description: The network that it is in, where network is the root of that one's tree.
      - name: max_temperature_c
        description: Its station's. Null if it has none.

unit_tests:
  - name: a_removed_unit_is_left_out_until_it_returns
    model: state_units
    description: H is metered in a network, so it is paid at that network's link node.
    given:
      - input: ref('study_states')
        format: sql
        fixture: two_states
      - input: source('raw', 'units')
        format: sql
        rows: |
          select *, 'N1' as node, 'S' as station, null::date as valid_from, 'a.csv' as file,
            2 as row_number
          from (values ('G', null), ('H', date '2025-04-30')) as t(unit, valid_to)
      - input: source('raw', 'meters')
        format: sql
        rows: |
          select 'M' as meter, 'H' as unit, 'injection' as kind, 'NET' as network,
            null as backup_of, null::date as valid_from, null::date as valid_to, 'a.csv' as file,
            2 as row_number
      - input: source('raw', 'stations')
        format: sql
        rows: |
          select 'S' as station, 35 as max_temperature_c, null::date as valid_from,
            null::date as valid_to, 'a.csv' as file, 2 as row_number
      - input: ref('unit_absences')
        format: sql
        rows: select 'G' as unit, date '2024-11-01' as leaves_on, date '2025-05-01' as returns_on
      - input: ref('state_nodes')
        format: sql
        rows: |
          select *, 'N1' as node, 'NORTH' as area, null::varchar as network, 'N1' as link_node,
            null::varchar as own_network
          from (values (date '2024-11-01'), (date '2025-05-01')) as t(state_start)
      - input: ref('state_networks')
        format: sql
        rows: |
          select date '2024-11-01' as state_start, 'NET' as network, 'NET' as root,
            'N2' as link_node
    expect:
      format: csv
      rows: |
        state_start,unit,link_node,max_temperature_c
        2024-11-01,H,N2,35
        2025-05-01,G,N1,35
