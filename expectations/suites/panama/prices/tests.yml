description: The tests asked for with under a month's notice. One row per record.
expectations:
  - id: large_test_without_notice
    description: A test above 5 % of the week's generation has a month's notice (MGO 7.2.2).
    type: expect_column_values_to_be_between
    kwargs: {column: share_of_week, max_value: 0.05}
    meta:
      check: test_short_notice
      severity: warning
      message: >-
        The test "{subject}" of "{unit}" is {share_of_week:.1%} of the generation of the week from
        {week}. Above 5%, MGO 7.2.2 asks for a month's notice, but its requested_on is
        {requested_on}.
