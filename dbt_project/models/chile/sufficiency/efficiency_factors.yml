models:
  - name: efficiency_factors
    description: >
      One row per unit: its FE, and the rule that gives it.
    data_tests:
      - grain:
          name: grain_of_efficiency_factors
          arguments:
            columns: [unit]

unit_tests:
  - name: the_merit_order_extends_until_the_required_power_is_met
    model: efficiency_factors
    description: >
      The ELCCs add up to 60 MW and the capability is 30, so 30 are required. The two units within
      the reference give 20, and TIE_A, first by name, exactly the rest.
    overrides:
      vars: {rationing_cost_usd_mwh: 500}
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
