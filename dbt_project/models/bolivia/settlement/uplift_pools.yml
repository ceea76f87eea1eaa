models:
  - name: uplift_pools
    description: >
      One row per interval, concept and bearer of uplift. Adding the units up first keeps the
      allocation from growing with units times points.
    data_tests:
      - grain:
          name: grain_of_uplift_pools
          arguments:
            columns: [interval_end_utc, concept, bearer]
            optional_columns: [island, area]
    columns:
      - name: island
        description: Null unless an area or an island bears it.
      - name: area
        description: Null unless an area bears it.
      - name: demand_mwh
        description: The bearer's positive withdrawals, which share it.
      - name: uplift_usd
        description: What the units receive.
