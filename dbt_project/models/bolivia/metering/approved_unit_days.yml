models:
  - name: approved_unit_days
    description: >
      One row per settled day of an approved month and unit that is in service or approved.
    data_tests:
      - grain:
          name: grain_of_approved_unit_days
          arguments:
            columns: [day, unit]
    columns:
      - name: approved_mw
        description: Null where no row of approved_firm_capacity holds.
      - name: firm_mw
        description: What it is paid for.
      - name: state_start
        description: Since when in the month its figure, agent and node have been the same.

unit_tests:
  - name: an_approved_figure_holds_until_the_next
    model: approved_unit_days
    description: >
      G has 30 MW, but 20 on the 3rd alone. R has no figure and enters on the 4th, and OLD has one
      but is out of service. January is paid from a study.
    given:
      - input: ref('intervals')
        format: sql
        rows: |
          select strftime(range, '%Y-%m') as month, range::date as day
          from range(date '2025-01-31', date '2025-02-05', interval 1 day)
      - input: ref('approved_months')
        format: sql
        rows: select '2025-02' as month
      - input: ref('trunk_unit_days')
        format: sql
        rows: |
          select range::date as day, unit, 'GEN' as agent, 'N' as node
          from range(date '2025-01-31', date '2025-02-05', interval 1 day),
            (values ('G'), ('R')) as t(unit)
          where unit = 'G' or day(range) = 4
      - input: source('raw', 'approved_firm_capacity')
        format: sql
        rows: |
          select *, 'approved.csv' as file, 2 as row_number
          from (values
            ('G', 30, date '2025-02-01', null::date),
            ('G', 20, '2025-02-03', '2025-02-03'),
            ('OLD', 9, '2025-02-04', null)
          ) as t(unit, mw, valid_from, valid_to)
    expect:
      format: csv
      rows: |
        unit,day,is_in_service,approved_mw,firm_mw,state_start,state_end
        G,2025-02-01,true,30,30,2025-02-01,2025-02-02
        G,2025-02-02,true,30,30,2025-02-01,2025-02-02
        G,2025-02-03,true,20,20,2025-02-03,2025-02-03
        G,2025-02-04,true,30,30,2025-02-04,2025-02-04
        R,2025-02-04,true,,0,2025-02-04,2025-02-04
        OLD,2025-02-04,false,9,0,2025-02-04,2025-02-04
