models:
  - name: sufficiency
    description: "One row per unit: each step to the capacity that it is paid for. Under DS 62 it has no role, ELCC or efficiency factor."
    config: {contract: {enforced: true}, meta: {key_length: 1}}
    data_tests:
      - grain:
          name: grain_of_sufficiency
          arguments:
            columns: [unit]
    columns:
      - {name: unit, data_type: varchar, description: "{{ doc('generating_unit') }}"}
      - {name: agent, data_type: varchar, description: "Its owner on its last day in service in the year."}
      - {name: node, data_type: varchar, description: "{{ doc('node') }}"}
      - {name: area, data_type: varchar, description: "{{ doc('area') }}"}
      - {name: unit_kind, data_type: varchar, description: "{{ doc('unit_kind') }}"}
      - {name: role, data_type: varchar, description: "How it meets the load: firm, profile, storage or cascade."}
      - {name: unit_group, data_type: varchar, description: "The group with which it shares an ELCC."}
      - {name: capacity_mw, data_type: double, description: "Its maximum power, in MW."}
      - {name: ifor, data_type: double, description: "{{ doc('ifor') }}"}
      - {name: equivalent_mw, data_type: double, description: "{{ doc('equivalent_mw') }}"}
      - {name: elcc_mw, data_type: double, description: "This year's effective load carrying capability, in MW."}
      - {name: elcc_method, data_type: varchar, description: "The schedule without it: exact (none needed), fresh, or the fleet's, kept or adapted."}
      - {name: elcc_error_mw, data_type: double, description: "About the most that a fresh schedule would move its ELCC, in MW."}
      - {name: elcc_years, data_type: integer, description: "How many of the last five years have an ELCC."}
      - {name: mean_elcc_mw, data_type: double, description: "Their sum over that count, or over 5 if elcc_mean says so, in MW."}
      - {name: initial_mw, data_type: double, description: "The lesser of its equivalent power and that mean or, under DS 62, its resource_mw, in MW."}
      - {name: own_use_share, data_type: double, description: "FCP: the share of its power that it uses itself."}
      - {name: maintenance_share, data_type: double, description: "{{ doc('maintenance_share') }}"}
      - {name: cvp_usd_mwh, data_type: double, description: "{{ doc('cvp_usd_mwh') }}"}
      - {name: efficiency_factor, data_type: double, description: "FE, from 0 to 1."}
      - {name: efficiency_rule, data_type: varchar, description: "Why: no_reference, within_reference, required (by merit order) or formula."}
      - {name: preliminary_mw, data_type: double, description: "initial_mw (1 - FCP)(1 - FMM) FE times service_share or, under DS 62, its mean expected contribution, in MW."}
      - {name: scale_factor, data_type: double, description: "{{ doc('scale_factor') }}"}
      - {name: sufficiency_mw, data_type: double, description: "That capacity scaled and, under the draft, cut to its maximum power, in MW."}
      - {name: file, data_type: varchar, description: "The input file of the unit."}
      - {name: row_number, data_type: bigint, description: "{{ doc('row_number') }}"}
      - {name: service_share, data_type: double, description: "Its share of the year's settled days in service or, under DS 62, of the year present. NULL in a revision whose rules paid it only for those days instead."}
      - {name: offer_mw, data_type: double, description: "Under DS 62, initial_mw (1 - FCP)(1 - FMM), in MW."}
      - {name: unit_name, data_type: varchar, description: "The unit's full name."}

unit_tests:
  - name: under_the_setting_the_sum_of_the_elccs_is_divided_by_five
    model: sufficiency
    description: YOUNG has two ELCCs of 50 MW, and OLD has five that count.
    overrides:
      vars: {elcc_mean: five_years, regulation: draft}
    given:
      - input: source('computed', 'unit_contributions')
        format: sql
        rows: |
          select '' as unit, 0 as initial_mw, 0 as offer_mw, 0 as service_share, 0 as preliminary_mw
          limit 0
      - input: source('computed', 'subsystem_imports')
        format: sql
        rows: select '' as area, 0 as import_mw limit 0
      - input: ref('fleet')
        format: sql
        rows: |
          select unnest(['YOUNG', 'OLD']) as unit, 'GEN' as agent, 'N' as node, 'A' as area,
            'thermal' as unit_kind, 'firm' as role, null as unit_group, 200 as capacity_mw,
            0 as own_use_pct, 1 as service_share, 'f' as file, 2 as row_number, '' as unit_name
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
