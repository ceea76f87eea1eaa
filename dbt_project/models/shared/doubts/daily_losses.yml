models:
  - name: daily_losses
    description: >
      One row per day on which every meter has a value: the grid's losses against those of the
      reference days.
    data_tests:
      - grain:
          name: grain_of_daily_losses
          arguments:
            columns: [day]
    columns:
      - name: signs
        description: Each meter's sign in the balance. One inside a network has none.
      - name: flow_mwh
        description: The mean of all that was injected and all that was withdrawn.
      - name: flow_mw
        description: That mean, hour by hour.
      - name: excess_mw
        description: The losses above those that are usual at each hour.
      - name: ripple_mw
        description: The losses above the usual share of a whole day, in which a wrong clock shows.
      - name: strain
        description: Above 1, the day leaves its band, as a whole or hour by hour.
      - name: band
        description: How far from the usual share a day's losses may normally be.
      - name: hourly_band
        description: How far from the usual they may normally be, taken hour by hour.
