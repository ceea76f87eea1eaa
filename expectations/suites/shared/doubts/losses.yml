description: >-
  The days whose losses leave their band. One row per month and meter that explains them best.
expectations:
  - id: losses_leave_band
    description: >-
      Each day's losses stay, hour by hour, within daily_loss_tolerance of the usual, or within
      their usual scatter.
    type: expect_column_values_to_be_between
    kwargs: {column: strain, max_value: 1}
    meta:
      check: loss_anomaly
      severity: warning
      notices_absence: true
      message: >-
        The losses leave their usual band, in all or hour by hour, on {days:#day} ({span}). On
        {worst_day} they are {loss_share:.2%} against a usual {usual_share:.2%}. {advice}
      phrases:
        advice:
          some: The meters that explain it best are {suspects:names}. Check their readings.
          none: >-
            No meter explains it: look for an unregistered one, or a file that is wrong throughout.
