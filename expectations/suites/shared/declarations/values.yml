description: >-
  The declared values that are far from their range, their past or their peers. One row each.
expectations:
  - id: value_out_of_range
    description: >-
      A price, cost, heat rate, toll, tariff, impedance, outage rate or storage is within the range
      of real markets.
    type: expect_column_values_to_be_between
    kwargs: {column: outside, max_value: 0}
    meta:
      check: implausible
      severity: error
      edition: 2
      message: >-
        The {label} of "{worst_subject}" is {value:,.6g} {unit} ({span}), {ratio:times} {reference}
        and outside {lowest:,.6g} to {highest:,.6g}.{others} {hint} If it is right, add a waiver.

  - id: value_jumps
    description: >-
      Such a value is within jump_factor of its last value, and a tariff, impedance or outage rate
      is near those of its peers.
    type: expect_column_values_to_be_between
    kwargs: {column: jumps, max_value: 0}
    meta:
      check: jump
      severity: warning
      escalates: true
      edition: 2
      message: >-
        The {label} of "{worst_subject}" is {value:,.6g} {unit} ({span}), {ratio:times} {reference}
        ({reference_value:,.6g}).{others} {hint}
