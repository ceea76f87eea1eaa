models:
  - name: agent_prices
    description: "One row per month and agent with energy: what a MWh came to for it."
    config: {contract: {enforced: true}, meta: {key_length: 2, is_billed: true}}
    data_tests:
      - grain:
          name: grain_of_agent_prices
          arguments:
            columns: [month, agent]
    columns:
      - {name: month, data_type: varchar, description: "{{ doc('settled_month') }}"}
      - {name: agent, data_type: varchar, description: "{{ doc('agent') }}"}
      - {name: energy_mwh, data_type: double, description: "What it injected less what it withdrew, in MWh."}
      - {name: amount_usd, data_type: double, description: "Its statement's net, in US$. Positive is received."}
      - {name: usd_mwh, data_type: double, description: "The amount over the energy."}
