description: The earlier ELCCs that enter the five-year mean. One row per unit.
expectations:
  - id: earlier_elcc_implausible
    description: No earlier ELCC is above both 1 MW and twice the unit's capacity.
    type: expect_column_values_to_be_between
    kwargs: {column: excess_mw, max_value: 0}
    meta:
      check: implausible
      severity: error
      message: >-
        The ELCC of "{subject}" in {highest_year} is {highest_mw:,.2f} MW, over twice its
        {capacity_mw:,.2f} MW. Check that it is not in kW, or waive this if the unit has shrunk.

  - id: earlier_year_missing
    description: A unit's earlier ELCCs run up to last year without a gap.
    type: expect_column_values_to_be_between
    kwargs: {column: missing_years, max_value: 0}
    meta:
      check: missing_declaration
      severity: warning
      notices_absence: true
      message: >-
        The unit "{subject}" needs an ELCC for each year from {first_year}, but has none for
        {missing_years:#year}, which its mean {treatment}. Settle those years for good, or add them
        to capacity_history.
      phrases:
        treatment:
          left_out: leaves out
          zero: counts as zero
