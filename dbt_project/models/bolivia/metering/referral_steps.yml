models:
  - name: referral_steps
    description: >
      One row per interval, network and point of that network, its children's points included.
      Networks are resolved from the deepest up, so a point's row at depth 0 is final. A remainder
      has a row only where the owner takes it.
    data_tests:
      - grain:
          name: grain_of_referral_steps
          arguments:
            columns: [interval_end_utc, network, point, is_remainder]
    columns:
      - name: is_remainder
        description: Whether the point is a network's remainder, and so named after it.
      - name: boundary_mwh
        description: B, the network's boundary meters, positive inwards.
      - name: injected_mwh
        description: G, the injections of the network's points.
      - name: withdrawn_mwh
        description: W, the withdrawals of the network's points.
      - name: remainder_mwh
        description: R = B + G - W, the unmetered load and the losses.
      - name: entering_mwh
        description: The point's energy before this network, as metered or as a child resolved it.
      - name: referred_mwh
        description: The point's energy with its part of R.
      - name: quality
        description: A remainder's is the worst among its network's boundary meters and points.

unit_tests:
  - name: submerged_plant
    model: referral_steps
    given:
      - &noon
        input: ref('intervals')
        format: sql
        rows: |
          select *, date '2025-01-15' as day
          from (values (timestamp '2025-01-15 12:00')) as t(interval_end_utc)
      - input: ref('network_days')
        format: sql
        rows: |
          select *, date '2025-01-15' as day
          from (values ('NET', 'distributor', null, 0)) as t(network, owner_role, parent, depth)
      - input: ref('meter_days')
        format: sql
        rows: |
          select *, date '2025-01-15' as day
          from (values ('M1', 'NET'), ('M2', 'NET')) as t(meter, network)
      - input: ref('meter_energy')
        format: sql
        rows: |
          select *, 'metered' as quality, date '2025-01-15' as day,
            timestamp '2025-01-15 12:00' as interval_end_utc
          from (values
            ('M1', 'injection', 3::double),
            ('M2', 'boundary', 5)
          ) as t(meter, kind, energy_mwh)
    expect:
      format: csv
      rows: |
        network,point,referred_mwh
        NET,M1,3
        NET,NET,8

  - name: floating_plant
    model: referral_steps
    given:
      - *noon
      - input: ref('network_days')
        format: sql
        rows: |
          select *, date '2025-01-15' as day
          from (values ('NET', 'distributor', null, 0)) as t(network, owner_role, parent, depth)
      - input: ref('meter_days')
        format: sql
        rows: |
          select *, date '2025-01-15' as day
          from (values ('M1', 'NET'), ('M2', 'NET')) as t(meter, network)
      - input: ref('meter_energy')
        format: sql
        rows: |
          select *, 'metered' as quality, date '2025-01-15' as day,
            timestamp '2025-01-15 12:00' as interval_end_utc
          from (values
            ('M1', 'injection', 8::double),
            ('M2', 'boundary', -5)
          ) as t(meter, kind, energy_mwh)
    expect:
      format: csv
      rows: |
        network,point,referred_mwh
        NET,M1,8
        NET,NET,3

  - name: consumer_behind_a_distributor
    model: referral_steps
    given:
      - *noon
      - input: ref('network_days')
        format: sql
        rows: |
          select *, date '2025-01-15' as day
          from (values ('NET', 'distributor', null, 0)) as t(network, owner_role, parent, depth)
      - input: ref('meter_days')
        format: sql
        rows: |
          select *, date '2025-01-15' as day
          from (values ('M1', 'NET'), ('M2', 'NET')) as t(meter, network)
      - input: ref('meter_energy')
        format: sql
        rows: |
          select *, 'metered' as quality, date '2025-01-15' as day,
            timestamp '2025-01-15 12:00' as interval_end_utc
          from (values
            ('M1', 'boundary', 10::double),
            ('M2', 'withdrawal', 4)
          ) as t(meter, kind, energy_mwh)
    expect:
      format: csv
      rows: |
        network,point,referred_mwh
        NET,M2,4
        NET,NET,6

  - name: consumers_own_line
    model: referral_steps
    given:
      - *noon
      - input: ref('network_days')
        format: sql
        rows: |
          select *, date '2025-01-15' as day
          from (values ('NET', 'large_consumer', null, 0)) as t(network, owner_role, parent, depth)
      - input: ref('meter_days')
        format: sql
        rows: |
          select *, date '2025-01-15' as day
          from (values ('M1', 'NET')) as t(meter, network)
      - input: ref('meter_energy')
        format: sql
        rows: |
          select *, 'metered' as quality, date '2025-01-15' as day,
            timestamp '2025-01-15 12:00' as interval_end_utc
          from (values ('M1', 'boundary', 10::double)) as t(meter, kind, energy_mwh)
    expect:
      format: csv
      rows: |
        network,point,referred_mwh
        NET,NET,10

  - name: transmitters_line
    model: referral_steps
    given:
      - *noon
      - input: ref('network_days')
        format: sql
        rows: |
          select *, date '2025-01-15' as day
          from (values ('NET', 'transmitter', null, 0)) as t(network, owner_role, parent, depth)
      - input: ref('meter_days')
        format: sql
        rows: |
          select *, date '2025-01-15' as day
          from (values ('M1', 'NET'), ('M2', 'NET'), ('M3', 'NET')) as t(meter, network)
      - input: ref('meter_energy')
        format: sql
        rows: |
          select *, 'metered' as quality, date '2025-01-15' as day,
            timestamp '2025-01-15 12:00' as interval_end_utc
          from (values
            ('M1', 'boundary', 10::double),
            ('M2', 'withdrawal', 6),
            ('M3', 'withdrawal', 2)
          ) as t(meter, kind, energy_mwh)
    expect:
      format: csv
      rows: |
        network,point,referred_mwh
        NET,M2,7.5
        NET,M3,2.5

  - name: injections_bear_the_losses_of_an_exporting_line
    model: referral_steps
    description: >
      Only positive energy shares them.
    given:
      - *noon
      - input: ref('network_days')
        format: sql
        rows: |
          select *, date '2025-01-15' as day
          from (values ('NET', 'generator', null, 0)) as t(network, owner_role, parent, depth)
      - input: ref('meter_days')
        format: sql
        rows: |
          select *, date '2025-01-15' as day
          from (values
            ('M1', 'NET'),
            ('G1', 'NET'),
            ('G2', 'NET'),
            ('G3', 'NET')
          ) as t(meter, network)
      - input: ref('meter_energy')
        format: sql
        rows: |
          select *, 'metered' as quality, date '2025-01-15' as day,
            timestamp '2025-01-15 12:00' as interval_end_utc
          from (values
            ('M1', 'boundary', -5::double),
            ('G1', 'injection', 6),
            ('G2', 'injection', 2),
            ('G3', 'injection', -1)
          ) as t(meter, kind, energy_mwh)
    expect:
      format: csv
      rows: |
        network,point,referred_mwh
        NET,G1,4.5
        NET,G2,1.5
        NET,G3,-1

  - name: the_owner_takes_what_no_point_can
    model: referral_steps
    given:
      - *noon
      - input: ref('network_days')
        format: sql
        rows: |
          select *, date '2025-01-15' as day
          from (values ('NET', 'transmitter', null, 0)) as t(network, owner_role, parent, depth)
      - input: ref('meter_days')
        format: sql
        rows: |
          select *, date '2025-01-15' as day
          from (values ('M1', 'NET'), ('G1', 'NET')) as t(meter, network)
      - input: ref('meter_energy')
        format: sql
        rows: |
          select *, 'metered' as quality, date '2025-01-15' as day,
            timestamp '2025-01-15 12:00' as interval_end_utc
          from (values
            ('M1', 'boundary', 0.5::double),
            ('G1', 'injection', 0)
          ) as t(meter, kind, energy_mwh)
    expect:
      format: csv
      rows: |
        network,point,referred_mwh
        NET,G1,0
        NET,NET,0.5

  - name: a_childs_remainder_is_a_point_of_its_parent
    model: referral_steps
    given:
      - *noon
      - input: ref('network_days')
        format: sql
        rows: |
          select *, date '2025-01-15' as day
          from (values
            ('SPUR', 'transmitter', null, 0),
            ('TOWN', 'distributor', 'SPUR', 1)
          ) as t(network, owner_role, parent, depth)
      - input: ref('meter_days')
        format: sql
        rows: |
          select *, date '2025-01-15' as day
          from (values ('B1', 'SPUR'), ('B2', 'TOWN'), ('MILL', 'TOWN')) as t(meter, network)
      - input: ref('meter_energy')
        format: sql
        rows: |
          select *, date '2025-01-15' as day, timestamp '2025-01-15 12:00' as interval_end_utc
          from (values
            ('B1', 'boundary', 10::double, 'metered'),
            ('B2', 'boundary', 8, 'backup'),
            ('MILL', 'withdrawal', 2, 'spread')
          ) as t(meter, kind, energy_mwh, quality)
    expect:
      format: csv
      rows: |
        network,point,referred_mwh,quality
        TOWN,MILL,2,spread
        TOWN,TOWN,6,backup
        SPUR,MILL,2.5,spread
        SPUR,TOWN,7.5,backup
