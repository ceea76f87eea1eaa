models:
  - name: approved_months
    description: >
      One row per month that is paid from the approved figures and not from a study: one in which
      a row of either table holds on any day. The input gate then asks for the rest of them.
    data_tests:
      - grain:
          name: grain_of_approved_months
          arguments:
            columns: [month]
