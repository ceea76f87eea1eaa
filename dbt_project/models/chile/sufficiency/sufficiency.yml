models:
  - name: sufficiency
    description: >
      One row per unit: each step from its ELCC to its sufficiency capacity.
    data_tests:
      - grain:
          name: grain_of_sufficiency
          arguments:
            columns: [unit]

unit_tests:
  - name: under_the_setting_the_sum_of_the_elccs_is_divided_by_five
    model: sufficiency
    description: YOUNG has two ELCCs of 50 MW, and OLD has five that count.
    overrides:
      vars: {elcc_mean: five_years}
    given:
      - input: ref('fleet')
        format: sql
        rows: |
          select unnest(['YOUNG', 'OLD']) as unit, 'GEN' as agent, 'N' as node, 'A' as area,
            'thermal' as unit_kind, 'firm' as role, null as unit_group, 200 as capacity_mw,
            0 as own_use_pct, 1 as service_share, 'f' as file, 2 as row_number
      - input: ref('unit_statistics')
        format: sql
        rows: |
          select unnest(['YOUNG', 'OLD']) as unit, 0 as ifor, 200 as equivalent_mw,
            0 as maintenance_share
      - input: ref('efficiency_factors')
        format: sql
        rows: |
          select unnest(['YOUNG', 'OLD']) as unit, 0 as cvp_usd_mwh, 1 as efficiency_factor,
            'no_reference' as efficiency_rule
      - input: ref('subsystem_demand')
        format: sql
        rows: select 'A' as area, 140 as peak_demand_mw
      - input: source('computed', 'unit_elcc')
        format: sql
        rows: |
          select unnest(['YOUNG', 'OLD']) as unit, 50 as elcc_mw, 'exact' as elcc_method,
            0 as elcc_error_mw
      - input: ref('earlier_capacity')
        format: sql
        rows: |
          select 'OLD' as unit, range as year, 50 as elcc_mw from range(2019, 2025)
          union all select 'YOUNG', 2024, 50
      - input: ref('year_bounds')
        format: sql
        rows: select date '2025-01-01' as first_day
    expect:
      format: csv
      rows: |
        unit,elcc_years,mean_elcc_mw,sufficiency_mw
        YOUNG,2,20,40
        OLD,5,50,100
