description: The prices, costs, tolls and tariffs in use that are old. One row per file and month.
expectations:
  - id: stale_declaration
    description: No price, cost, toll or tariff in use is older than stale_after_years.
    type: expect_column_values_to_be_between
    kwargs: {column: years, max_value: {$PARAMETER: stale_after_years}}
    meta:
      check: stray_record
      severity: warning
      notices_absence: true
      message: >-
        What is declared for {subjects:names} dates from {since}, {years:.0f} years before it is
        used. Is a newer declaration missing, or the year mistyped? If it still holds, declare it
        again.
