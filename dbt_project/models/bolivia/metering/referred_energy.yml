models:
  - name: referred_energy
    description: >
      One row per settled interval and point, at the trunk. A point is an injection or withdrawal
      meter, or a network's remainder.
    data_tests:
      - grain:
          name: grain_of_referred_energy
          arguments:
            columns: [interval_end_utc, point, is_remainder]
    columns:
      - name: network
        description: The point's own network. Null on the trunk.
      - name: metered_mwh
        description: The reading or its estimate. Null for a remainder.
      - name: referred_mwh
        description: Positive in the point's direction.
