unit_tests:
  - name: the_merit_order_extends_until_the_required_power_is_met
    model: efficiency_factors
    description: >
      The ELCCs add up to 60 MW and the capability is 30, so 30 are required. The two units within
      the reference give 20, and TIE_A, first by name, exactly the rest.
    given:
      - input: ref('fleet')
        format: sql
        rows: |
          select unnest(['CHEAP', 'REF', 'TIE_B', 'TIE_A', 'DEAR', 'ABOVE']) as unit, 'A' as area
      - input: ref('unit_costs')
        format: sql
        rows: |
          select unnest(['CHEAP', 'REF', 'TIE_B', 'TIE_A', 'DEAR', 'ABOVE']) as unit,
            unnest([0, 100, 200, 200, 400, 600]) as cvp_usd_mwh
      - input: source('computed', 'unit_elcc')
        format: sql
        rows: |
          select unnest(['CHEAP', 'REF', 'TIE_B', 'TIE_A', 'DEAR', 'ABOVE']) as unit, 10 as elcc_mw
      - input: ref('subsystem_demand')
        format: sql
        rows: select 'A' as area, 'REF' as reference_unit, 100 as reference_cvp_usd_mwh
      - input: source('computed', 'subsystem_risk')
        format: sql
        rows: select 'A' as area, 30 as capability_mw
    expect:
      format: csv
      rows: |
        unit,efficiency_factor,efficiency_rule
        CHEAP,1,within_reference
        REF,1,within_reference
        TIE_A,1,required
        TIE_B,0.75,formula
        DEAR,0.25,formula
        ABOVE,0,formula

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
