models:
  - name: credited_days
    description: >
      One row per settled day and unit of the fleet: who is paid for it, and at which node. Before
      it enters service its first registry row holds, and after it leaves its last.
    data_tests:
      - grain:
          name: grain_of_credited_days
          arguments:
            columns: [day, unit]
