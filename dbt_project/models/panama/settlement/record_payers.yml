models:
  - name: record_payers
    description: >
      One row per day, record and responsible agent, with its weight. They are those listed in
      responsibilities, else the one whose number the code carries, else under code R the unit's
      owner.
    data_tests:
      - grain:
          name: grain_of_record_payers
          arguments:
            columns: [day, record, agent]

unit_tests:
  - name: the_listed_agents_pay_else_the_numbered_one_else_under_r_the_owner
    model: record_payers
    given:
      - input: ref('record_hours')
        format: sql
        rows: |
          select *, 1 as day, 'TG' as unit, 'records.csv' as file, 2 as row_number
          from (values
            ('LISTED', 'C', '12'),
            ('NUMBERED', 'R', '12'),
            ('OWNED', 'R', null),
            ('LATE', 'E', null),
            ('TRIP', 'E', null),
            ('NOBODY', 'D', null),
            ('SECURITY', 'B', '12')
          ) as t(record, code, agent_number)
      - input: ref('record_parties')
        format: sql
        rows: |
          select *, 'responsibilities.csv' as file, 2 as row_number
          from (values
            ('LISTED', 'GRID', 3, null),
            ('LISTED', 'GEN', 0, null),
            ('LATE', 'GEN', 1, 40),
            ('LATE', 'GEN', 1, 20),
            ('LATE', 'HYDRO', 9, 15),
            ('TRIP', 'GEN', 5, null)
          ) as t(record, agent, share, undelivered_mwh)
      - input: ref('agent_days')
        format: sql
        rows: select 1 as day, 'CITY' as agent, '12' as number
      - input: ref('unit_days')
        format: sql
        rows: select 1 as day, 'TG' as unit, 'GEN' as agent
    expect:
      format: csv
      rows: |
        record,agent,basis,weight
        LISTED,GRID,share,3
        NUMBERED,CITY,agent_number,1
        OWNED,GEN,owner,1
        LATE,GEN,undelivered_mwh,60
        LATE,HYDRO,undelivered_mwh,15
        TRIP,GEN,undelivered_mwh,1
