description: The units that are declared as cold reserve. One row per unit in the study and month.
expectations:
  - id: cold_reserve_with_firm_capacity
    description: A unit that is declared as cold reserve has no firm capacity (NO 3 §3).
    type: expect_column_values_to_be_between
    kwargs: {column: days_with_firm_capacity, max_value: 0}
    meta:
      check: doubtful_capacity_pay
      severity: warning
      message: >-
        The unit "{subject}" has a cold_reserve_mw, but it has up to {firm_mw:,.2f} MW
        of firm capacity on {days_with_firm_capacity:#day} ({span}). It is not paid as cold reserve
        on those days. Check its cold_reserve_mw in units.
