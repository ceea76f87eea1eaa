models:
  - name: approved_point_days
    description: >
      One row per settled day of an approved month and point that is approved or needs to be.
    data_tests:
      - grain:
          name: grain_of_approved_point_days
          arguments:
            columns: [day, point]
    columns:
      - name: approved_mw
        description: Null where no row of approved_peak_demand holds.
      - name: demand_mw
        description: What it pays for, if it is in service.

unit_tests:
  - name: an_approved_point_is_billed_at_its_link_node_to_its_supplier
    model: approved_point_days
    description: >
      PIT is inside TOWN, and GEN supplies it. TOWN's remainder lacks its figure, but that of a
      transmitter's network needs none.
    given:
      - input: ref('intervals')
        format: sql
        rows: |
          select strftime(range, '%Y-%m') as month, range::date as day
          from range(date '2025-01-31', date '2025-02-05', interval 1 day)
      - input: ref('approved_months')
        format: sql
        rows: select '2025-02' as month
      - input: ref('meter_days')
        format: sql
        rows: |
          select date '2025-02-04' as day, 'PIT' as meter, 'withdrawal' as kind, 'MINE' as agent,
            'GEN' as supplier, null::varchar as node, 'TOWN' as network, null as backup_of
      - input: ref('node_days')
        format: sql
        rows: select date '2025-02-04' as day, 'N' as node, null::varchar as network
      - input: ref('network_days')
        format: sql
        rows: |
          select *, date '2025-02-04' as day, 'N' as link_node
          from (values ('TOWN', 'DIS', 'distributor'), ('SPUR', 'TRA', 'transmitter'))
            as t(network, owner, owner_role)
      - input: source('raw', 'approved_peak_demand')
        format: sql
        rows: |
          select 'PIT' as point, 4 as mw, date '2025-02-04' as valid_from, null::date as valid_to,
            'approved.csv' as file, 2 as row_number
    expect:
      format: csv
      rows: |
        point,agent,node,approved_mw,demand_mw
        PIT,GEN,N,4,4
        TOWN,DIS,N,,0
