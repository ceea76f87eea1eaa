models:
  - name: meter_behaviour
    description: >
      One row per meter and day that was read: how it departs from what was expected, and what the
      losses and its witness say of that.
    data_tests:
      - grain:
          name: grain_of_meter_behaviour
          arguments:
            columns: [meter, day]
    columns:
      - name: behaviour
        description: dead, stuck, reversed, stepped, shifted, copied or swapped; else null.
      - name: is_habit
        description: Whether the meter also behaves so on its reference days.
      - name: expected_mw
        description: The witness's shape, or else the median of the reference days.
      - name: distance
        description: The Euclidean distance from the expected shape.
      - name: share_in_losses
        description: How much of it shows in the losses. A fault gives 1, a real change 0.
      - name: losses_explained
        description: The share of the day's unusual losses that would go if it had read as expected.
      - name: is_visible_in_losses
        description: Whether a fault of that size would stand out in the losses.
