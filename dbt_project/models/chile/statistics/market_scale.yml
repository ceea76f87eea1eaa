models:
  - name: market_scale
    description: >
      One row: roughly what the period's energy and power are worth, from its inputs alone. The
      input gate measures doubts by it before any price is computed.
    data_tests:
      - grain:
          name: grain_of_market_scale
          arguments:
            columns: [market]
    columns:
      - name: usd_mwh
        description: What a MWh that a meter gets wrong costs.
      - name: usd_per_stepped_mw
        description: What a MW that a meter gets wrong costs, where its readings set a peak.
      - name: turnover_usd
        description: Roughly the sum of all that the period's statements credit.
