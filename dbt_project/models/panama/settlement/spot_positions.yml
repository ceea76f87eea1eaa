models:
  - name: spot_positions
    description: "One row per hour and agent: what it sells or buys spot. MARKET buys the losses."
    config: {contract: {enforced: true}, meta: {key_length: 4, is_large: true}}
    data_tests:
      - grain:
          name: grain_of_spot_positions
          arguments:
            columns: [interval_end_utc, agent]
    columns:
      - {name: month, data_type: varchar, description: "{{ doc('month') }}"}
      - {name: interval_end, data_type: timestamp, description: "{{ doc('interval_end') }}"}
      - {name: interval_end_utc, data_type: timestamp, description: "{{ doc('interval_end_utc') }}"}
      - {name: agent, data_type: varchar, description: "{{ doc('agent') }}"}
      - {name: day, data_type: date, description: "{{ doc('day') }}"}
      - {name: injected_mwh, data_type: double, description: "What its units injected, in MWh."}
      - {name: withdrawn_mwh, data_type: double, description: "What it withdrew, in MWh."}
      - {name: bought_mwh, data_type: double, description: "What it bought by contract, in MWh."}
      - {name: sold_mwh, data_type: double, description: "What it sold by contract, in MWh."}
      - {name: position_mwh, data_type: double, description: "What is left, in MWh. Negative is a spot purchase."}
      - {name: price_usd_mwh, data_type: double, description: "{{ doc('price_usd_mwh_panama') }}"}
      - {name: amount_usd, data_type: double, description: "Its spot_energy, in US$, unrounded. Negative is paid."}
