unit_tests:
  - name: removals_and_maintenances_of_over_90_days_are_absences
    model: unit_absences
    overrides:
      vars: {timezone: America/La_Paz}
    given:
      - input: source('raw', 'unit_events')
        format: sql
        rows: |
          select unit, state, starts::timestamp as start_utc, ends::timestamp as end_utc
          from (values
            ('GONE', 'removed', '2025-01-10 03:00', '2025-01-20 04:00'),
            ('NINETY', 'maintenance', '2025-01-01 04:00', '2025-04-01 04:00'),
            ('JOINED', 'maintenance', '2025-01-01 04:00', '2025-03-01 04:00'),
            ('JOINED', 'maintenance', '2025-03-01 04:00', '2025-04-02 04:00'),
            ('JOINED', 'maintenance', '2025-05-01 04:00', '2025-05-02 04:00'),
            ('FAILED', 'forced_outage', '2025-01-01 04:00', null)
          ) as t(unit, state, starts, ends)
    expect:
      format: csv
      rows: |
        unit,leaves_on,returns_on
        GONE,2025-01-09,2025-01-20
        JOINED,2025-01-01,2025-04-02

  - name: the_final_study_splits_at_every_change_and_repeats_each_halfs_study
    model: study_states
    description: Only a withdrawal meter's dates count, and none outside the year.
    overrides:
      vars: {kind: definitive}
    given:
      - input: source('raw', 'calendar')
        format: sql
        rows: &year |
          select range::date as day from range(date '2024-11-01', date '2025-11-01', interval 1 day)
      - input: ref('intervals')
        format: sql
        rows: *year
      - input: ref('capacity_changes')
        format: sql
        rows: select date '2025-07-01' as day
      - input: ref('unit_absences')
        format: sql
        rows: select date '2025-09-01' as leaves_on, 'infinity'::date as returns_on
      - input: source('raw', 'units')
        format: sql
        rows: select date '2025-02-11' as valid_from, date '2025-10-31' as valid_to
      - input: source('raw', 'lines')
        format: sql
        rows: select date '2020-01-01' as valid_from, date '2025-05-31' as valid_to
      - input: source('raw', 'networks')
        format: sql
        rows: select null::date as valid_from, null::date as valid_to
      - input: source('raw', 'meters')
        format: sql
        rows: |
          select *, null::date as valid_to
          from (values
            ('withdrawal', null, date '2024-11-29'),
            ('withdrawal', 'MAIN', date '2024-12-05'),
            ('injection', null, date '2024-12-09')
          ) as t(kind, backup_of, valid_from)
    expect:
      format: csv
      rows: |
        state_start,state_end,study,forecast_study,as_of
        2024-11-01,2024-11-28,final,october,2024-11-01
        2024-11-29,2025-02-10,final,october,2024-11-01
        2025-02-11,2025-04-30,final,october,2024-11-01
        2025-05-01,2025-05-31,final,april,2025-05-01
        2025-06-01,2025-06-30,final,april,2025-05-01
        2025-07-01,2025-08-31,final,april,2025-05-01
        2025-09-01,2025-10-31,final,april,2025-05-01

  - name: a_removed_unit_is_left_out_until_it_returns
    model: state_units
    description: H is metered in a network, so it is paid at that network's link node.
    given:
      - input: ref('study_states')
        format: sql
        rows: &halves |
          select *, 'final' as study, 2025 as capacity_year, state_start as as_of
          from (values
            (date '2024-11-01', date '2025-04-30', 'october'),
            (date '2025-05-01', date '2025-10-31', 'april')
          ) as t(state_start, state_end, forecast_study)
      - input: source('raw', 'units')
        format: sql
        rows: |
          select *, 'N1' as node, 'S' as station, null::date as valid_from, 'a.csv' as file,
            2 as row_number
          from (values ('G', null), ('H', date '2025-04-30')) as t(unit, valid_to)
      - input: source('raw', 'meters')
        format: sql
        rows: |
          select 'M' as meter, 'H' as unit, 'injection' as kind, 'NET' as network,
            null as backup_of, null::date as valid_from, null::date as valid_to, 'a.csv' as file,
            2 as row_number
      - input: source('raw', 'stations')
        format: sql
        rows: |
          select 'S' as station, 35 as max_temperature_c, null::date as valid_from,
            null::date as valid_to, 'a.csv' as file, 2 as row_number
      - input: ref('unit_absences')
        format: sql
        rows: select 'G' as unit, date '2024-11-01' as leaves_on, date '2025-05-01' as returns_on
      - input: ref('state_nodes')
        format: sql
        rows: |
          select *, 'N1' as node, 'NORTH' as area, null::varchar as network, 'N1' as link_node,
            null::varchar as own_network
          from (values (date '2024-11-01'), (date '2025-05-01')) as t(state_start)
      - input: ref('state_networks')
        format: sql
        rows: |
          select date '2024-11-01' as state_start, 'NET' as network, 'NET' as root,
            'N2' as link_node
    expect:
      format: csv
      rows: |
        state_start,unit,link_node,max_temperature_c
        2024-11-01,H,N2,35
        2025-05-01,G,N1,35

  - name: curves_and_fuels_are_those_of_the_as_of_date_or_the_first_later_ones
    model: state_curves
    given:
      - input: ref('study_states')
        format: sql
        rows: *halves
      - input: source('raw', 'thermal_curves')
        format: sql
        rows: |
          select *, 20 as temperature_c, 100 as load_pct, null::date as valid_to,
            'a.csv' as file, 2 as row_number
          from (values
            ('OLD', null, 0, 'GAS', 49),
            ('OLD', null, 8, 'GAS', 50),
            ('OLD', date '2025-02-01', 0, 'GAS', 51),
            ('NEW', date '2025-06-01', 0, 'OIL', 30),
            ('NEW', date '2025-08-01', 0, 'OIL', 31)
          ) as t(unit, valid_from, run_hours_over, fuel, capacity_mw)
      - input: source('raw', 'fuels')
        format: sql
        rows: |
          select *, 1 as lhv_mmbtu, null::date as valid_to, 'a.csv' as file, 2 as row_number
          from (values
            ('GAS', date '2024-01-01', 1),
            ('GAS', date '2024-11-01', 2),
            ('GAS', date '2025-05-02', 3),
            ('OIL', date '2025-06-01', 7)
          ) as t(fuel, valid_from, price)
    expect:
      format: csv
      rows: |
        state_start,unit,capacity_mw,price
        2024-11-01,OLD,50,2
        2024-11-01,NEW,30,7
        2025-05-01,OLD,51,2
        2025-05-01,NEW,30,7

  - name: only_a_new_capacity_of_a_unit_in_service_is_a_change
    model: capacity_changes
    description: >
      G declares its capacity again in December, and a lower one for February alone. LATE's first
      declaration also serves before it, and its second comes before the unit does.
    given:
      - input: source('raw', 'units')
        format: sql
        rows: |
          select *, null::date as valid_to
          from (values ('G', null), ('LATE', date '2025-06-01')) as t(unit, valid_from)
      - &declarations
        input: source('raw', 'thermal_curves')
        format: sql
        rows: |
          select *, 20 as temperature_c, 0 as run_hours_over, 'GAS' as fuel, 'a.csv' as file,
            2 as row_number
          from (values
            ('G', null, null, 100, 50),
            ('G', date '2024-12-01', null, 100, 50),
            ('G', date '2024-12-01', null, 75, 50),
            ('G', date '2025-02-01', date '2025-02-28', 100, 40),
            ('LATE', date '2025-01-01', null, 100, 50),
            ('LATE', date '2025-04-01', null, 100, 30)
          ) as t(unit, valid_from, valid_to, load_pct, capacity_mw)
    expect:
      format: csv
      rows: |
        day,unit
        2025-02-01,G
        2025-03-01,G

  - name: the_final_capacity_is_that_of_the_states_first_day
    model: final_capacities
    given:
      - input: ref('study_states')
        format: sql
        rows: |
          select *, date '2024-11-01' as as_of
          from (values (date '2024-12-01'), (date '2025-02-01'), (date '2025-04-01')) as t(state_start)
      - *declarations
    expect:
      format: csv
      rows: |
        state_start,unit,capacity_mw
        2024-12-01,G,50
        2025-02-01,G,40
        2025-04-01,G,50
        2024-12-01,LATE,50
        2025-02-01,LATE,50
        2025-04-01,LATE,30

  - name: a_remainder_sits_at_its_networks_largest_plant
    model: remainder_nodes
    description: The two units of RIO outweigh the larger unit G. BIG is on the trunk.
    given:
      - input: ref('state_networks')
        format: sql
        rows: |
          select *, date '2024-11-01' as state_start, 'LINK' as link_node
          from (values ('NET'), ('BARE')) as t(network)
      - input: ref('state_units')
        format: sql
        rows: |
          select *, date '2024-11-01' as state_start
          from (values
            ('G', null, 'NET', 'X', 15::double),
            ('H1', 'RIO', 'NET', 'Y', 10),
            ('H2', 'RIO', 'NET', 'Y', 10),
            ('BIG', null, null, 'Z', 99)
          ) as t(unit, plant, own_network, node, capacity_mw)
    expect:
      format: csv
      rows: |
        network,node
        NET,Y
        BARE,LINK

  - name: a_studys_own_row_goes_first_and_then_the_highest_version
    model: study_peaks
    given:
      - input: ref('study_states')
        format: sql
        rows: *halves
      - input: source('raw', 'peak_forecast')
        format: sql
        rows: |
          select *, null::varchar as month, 'a.csv' as file, 2 as row_number
          from (values
            (2025, 'P', 'all', 0, 1),
            (2025, 'P', 'all', 5, 2),
            (2025, 'P', 'april', 0, 3),
            (2024, 'P', 'october', 9, 4),
            (2025, 'Q', 'october', 0, 5),
            (2025, 'Q', 'final', 0, 6)
          ) as t(year, point, study, version, mw)
    expect:
      format: csv
      rows: |
        forecast_study,point,mw
        october,P,2
        april,P,3
        october,Q,6
        april,Q,6

  - name: a_studys_own_minimums_replace_the_whole_of_an_areas
    model: state_hydro_minimums
    given:
      - input: ref('study_states')
        format: sql
        rows: *halves
      - input: source('raw', 'area_hydro_minimums')
        format: sql
        rows: |
          select *, 'NORTH' as area, null::date as valid_from, null::date as valid_to,
            'a.csv' as file, 2 as row_number
          from (values ('all', 1, 5), ('all', 2, 6), ('april', 1, 7)) as t(study, hour, min_hydro_mw)
    expect:
      format: csv
      rows: |
        state_start,hour,min_hydro_mw
        2024-11-01,1,5
        2024-11-01,2,6
        2025-05-01,1,7

  - name: a_states_own_peak_is_its_highest_month_and_a_gap_in_it_stays_null
    model: state_own_peaks
    description: June is not the first state's, and GONE is not in service.
    given:
      - input: ref('study_states')
        format: sql
        rows: *halves
      - input: ref('state_points')
        format: sql
        rows: |
          select *, date '2024-11-01' as state_start, 99 as mw from (values ('P'), ('Q')) as t(point)
      - input: ref('study_peaks')
        format: sql
        rows: |
          select *, 'october' as forecast_study
          from (values
            ('P', '2024-11', 10), ('Q', '2024-11', 5), ('GONE', '2024-11', 50),
            ('P', '2025-04', 20), ('P', '2025-06', 30), ('P', null, 99)
          ) as t(point, month, mw)
    expect:
      format: csv
      rows: |
        point,month,mw
        P,2025-04,20
        Q,2025-04,

  - name: a_late_point_counts_with_its_forecast_and_a_departed_one_zero
    model: final_points
    description: >
      The peak ends at midnight, so it is of 30 April. Every point keeps its place, and P its
      own reading beside the referred one. The remainder of NET had no forecast.
    given:
      - input: ref('state_points')
        format: sql
        rows: |
          select *, false as is_remainder, 'DIS' as agent, 'FAR' as node, 'NET' as network,
            'LINK' as link_node, 2 as loss_mw, 10 as mw
          from (values
            (date '2024-11-01', 'GONE'), (date '2024-11-01', 'P'), (date '2025-05-01', 'LATE')
          ) as t(state_start, point)
      - input: ref('state_networks')
        format: sql
        rows: |
          select date '2024-11-01' as state_start, 'NET' as network, 'TRA' as owner,
            'NET' as root, 'LINK' as link_node
      - input: ref('remainder_nodes')
        format: sql
        rows: select date '2024-11-01' as state_start, 'NET' as network, 'PLANT' as node
      - input: ref('peak_demand')
        format: sql
        rows: |
          select *, timestamp '2025-05-01 00:00' as interval_end
          from (values ('P', false, 12, 11), ('NET', true, 1, 1))
            as t(point, is_remainder, mw, metered_mw)
    expect:
      format: csv
      rows: |
        point,basis,node,network,loss_mw,mw,referred_mw
        GONE,departed,FAR,NET,0,0,
        P,metered,FAR,NET,2,11,12
        NET,metered,PLANT,NET,0,1,1
        LATE,forecast,FAR,NET,2,10,

  - name: a_unit_is_held_by_its_own_halfs_study_on_the_states_first_day
    model: held_units
    given:
      - input: ref('study_states')
        format: sql
        rows: *halves
      - input: ref('state_units')
        format: sql
        rows: |
          from (values (date '2024-11-01'), (date '2025-05-01')) as s(state_start),
            (values ('G'), ('H')) as u(unit)
      - input: source('computed', 'forecast_firm_capacity')
        format: sql
        rows: |
          select *, firm_mw + 1 as initial_mw, 2 as reserve_mw
          from (values
            ('october', 'G', date '2024-11-01', date '2025-10-31', 5),
            ('october', 'H', date '2024-11-02', date '2025-04-30', 5),
            ('april', 'G', date '2025-05-01', date '2025-10-31', 0),
            ('april', 'H', date '2025-05-01', date '2025-05-09', 5)
          ) as t(kind, unit, state_start, state_end, firm_mw)
    expect:
      format: csv
      rows: |
        state_start,unit,initial_mw,reserve_mw
        2024-11-01,G,6,2
        2025-05-01,H,6,2
