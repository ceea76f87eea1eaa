models:
  - name: withdrawal_days
    description: >
      One row per settled day and withdrawal meter, with its subsystem and the agent that pays for
      it.
    data_tests:
      - grain:
          name: grain_of_withdrawal_days
          arguments:
            columns: [day, meter]
