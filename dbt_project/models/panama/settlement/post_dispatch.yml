models:
  - name: post_dispatch
    description: >
      One row per row of forced_compensation, with the responsible agents' numbers in the code, and
      the payers in words (MGO 8.5.1).
    data_tests:
      - grain:
          name: grain_of_post_dispatch
          arguments:
            columns: [interval_end_utc, origin, record]
