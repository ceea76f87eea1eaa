models:
  - name: forced_charges
    # If nobody can pay there is no row, and the result gate finds the pool out of balance.
    description: >-
      One row per hour, record and payer: its share of the compensation and the start cost.
    config: {contract: {enforced: true}, meta: {key_length: 6, is_large: true}}
    data_tests:
      - grain:
          name: grain_of_forced_charges
          arguments:
            columns: [interval_end_utc, origin, record, agent]
    columns:
      - {name: month, data_type: varchar, description: "{{ doc('month') }}"}
      - {name: interval_end, data_type: timestamp, description: "{{ doc('interval_end') }}"}
      - {name: interval_end_utc, data_type: timestamp, description: "{{ doc('interval_end_utc') }}"}
      - {name: record, data_type: varchar, description: "{{ doc('record') }}"}
      - {name: origin, data_type: varchar, description: "{{ doc('origin') }}"}
      - {name: agent, data_type: varchar, description: "The agent that pays."}
      - {name: day, data_type: date, description: "{{ doc('day') }}"}
      - {name: unit, data_type: varchar, description: "{{ doc('unit') }}"}
      - {name: code, data_type: varchar, description: "{{ doc('code') }}"}
      - {name: concept, data_type: varchar, description: "{{ doc('concept_panama') }}"}
      - {name: basis, data_type: varchar, description: "Why it pays: withdrawn_mwh, purchased_mwh, share, undelivered_mwh, agent_number or owner."}
      - {name: weight, data_type: double, description: "Its quantity of that basis; 1 for a number or an owner."}
      - {name: share, data_type: double, description: "Its weight over that of all the payers."}
      - {name: amount_usd, data_type: double, description: "Its charge, in US$, unrounded. Negative is paid."}
      - {name: file, data_type: varchar, description: "The input file of the first row that makes it responsible; NULL for consumers and spot buyers."}
      - {name: row_number, data_type: bigint, description: "{{ doc('row_number') }}"}
