description: The fuels that thermal units in service burn. One row per fuel and month.
expectations:
  - id: no_fuel_price
    description: Every fuel in use has a price on every day.
    type: expect_column_values_to_be_between
    kwargs: {column: days_without_price, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      notices_absence: true
      message: >-
        The fuel "{subject}" has no price on {days_without_price:#day} ({span}), which leaves
        {unit_count:#unit} with no cost. Add a row to fuels that covers those days.
