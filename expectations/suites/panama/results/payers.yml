description: What each record earns, and what its payers are charged. One row per record and month.
expectations:
  - id: nobody_to_pay
    description: Every hour's compensation and start cost is charged in full.
    type: expect_column_values_to_be_between
    kwargs: {column: unpaid_hours, max_value: 0}
    meta:
      check: unbalanced
      severity: error
      message: >-
        Nobody can be charged {unpaid_usd:,.2f} US$ of the record "{subject}", of code {code}, in
        {unpaid_hours:#hour} (ending {span}). Check that consumers withdraw energy then, or that
        its responsible agents have a weight.
