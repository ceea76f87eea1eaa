description: The main meters that name a supplier. One row per registry row.
expectations:
  - id: supplier_of_no_withdrawal
    description: Only a withdrawal meter has a supplier.
    type: expect_column_values_to_be_in_set
    kwargs: {column: kind, value_set: [withdrawal]}
    meta:
      check: invalid_registry
      severity: error
      message: >-
        The {kind} meter "{subject}" names the supplier "{supplier}", but only a withdrawal is
        billed to one. Empty its supplier, or correct its kind.
