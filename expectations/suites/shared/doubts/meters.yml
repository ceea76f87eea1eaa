description: >-
  The meters that depart from their past. One row per behaviour, month and meter, or many meters.
expectations:
  - id: meter_misbehaves
    description: >-
      No meter is dead, stuck, reversed, stepped by meter_step_factor, shifted in time, a copy of
      earlier days, or swapped with another.
    type: expect_column_values_to_be_between
    kwargs: {column: days, max_value: 0}
    meta:
      check: meter_behaviour
      severity: warning
      escalates: true
      edition: 2
      explains: [loss_anomaly]
      notices_absence: true
      message: '{behaviour}'
      phrases:
        behaviour:
          dead: >-
            {who} reads zero on {days:#day} ({span}). {evidence} If the meter failed, leave those
            readings empty, to have them estimated.
          stuck: >-
            {who} repeats one value on {days:#day} ({span}). {evidence} If the meter froze, leave
            those readings empty, to have them estimated.
          reversed: >-
            {who} reads backwards on {days:#day} ({span}). {evidence} Swapped channels, or a wrong
            sign?
          stepped: >-
            {who} reads {ratio:,.2f} times what is expected on {days:#day} ({span}). {evidence} A
            wrong multiplier, or kWh for MWh?
          copied: >-
            {who} repeats earlier readings, from {first_seen_on} on, on {days:#day} ({span}).
            {evidence} Was an earlier file pasted?
          swapped: >-
            {who} and "{other_meter}" read as each other would on {days:#day} ({span}). {evidence}
            Were their names swapped?
          shifted: >-
            {who} runs {hours_off} h {direction} on {days:#day} ({span}). {evidence} A wrong clock
            or time zone, or stamps at the start of the interval?
        who:
          one: The meter "{meter}"
          many: Like {other_meters} other meters, "{meter}"
        direction:
          later: later than expected
          earlier: earlier than expected
        evidence:
          losses: The losses of those days contradict it.
          SCADA: It is contradicted by SCADA.
          backup: It is contradicted by its backup.
          none: Nothing contradicts it, so it may be real.
