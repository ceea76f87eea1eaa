models:
  - name: programme_points
    description: >
      One row per load and point in service with demand, at its trunk node. A point is a
      withdrawal meter, or else a network for its remainder.
    data_tests:
      - grain:
          name: grain_of_programme_points
          arguments:
            columns: [load_number, point]
