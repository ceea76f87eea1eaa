models:
  - name: billed_days
    description: >
      One row per settled day that the calculation bills.
    data_tests:
      - grain:
          name: grain_of_billed_days
          arguments:
            columns: [day]

unit_tests:
  - name: a_preview_bills_the_days_so_far
    model: billed_days
    overrides:
      vars: {billed_from: 2025-02, billed_to: 2025-02, previewed_until: '2025-02-01', regulation: draft}
    given:
      - input: ref('withdrawal_days')
        format: sql
        rows: select 'M' as meter
      - input: ref('intervals')
        format: sql
        rows: |
          select strftime(range, '%Y-%m') as month, range::date as day
          from range(date '2025-01-31', date '2025-02-03', interval 1 day)
    expect:
      format: csv
      rows: |
        day,days_in_month
        2025-02-01,28
