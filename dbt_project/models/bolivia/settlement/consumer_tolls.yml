models:
  - name: consumer_tolls
    description: >-
      One row per month, withdrawal point, agent and transmitter: the toll on its peak demand.
    config: {contract: {enforced: true}, meta: {key_length: 4}}
    data_tests:
      - grain:
          name: grain_of_consumer_tolls
          arguments:
            columns: [month, point, transmitter]
            optional_columns: [agent]
    columns:
      - {name: month, data_type: varchar, description: "{{ doc('month_bolivia') }}"}
      - {name: point, data_type: varchar, description: "{{ doc('point') }}"}
      - {name: agent, data_type: varchar, description: "{{ doc('agent') }}"}
      - {name: transmitter, data_type: varchar, description: "The agent that receives the toll."}
      - {name: demand_mw, data_type: double, description: "The peak demand, each state weighted by its days, in MW."}
      - {name: consumer_usd_kw_month, data_type: double, description: "The transmitter's toll, as a mean over the row's days."}
      - {name: amount_usd, data_type: double, description: "The concept consumer_toll, in US$, unrounded. Negative is paid."}

unit_tests:
  - name: each_day_is_tolled_on_its_own_demand_at_its_own_rate
    model: consumer_tolls
    description: >
      The demand doubles on the 16th, when T1's toll rises and T2's begins. T1 earns half a month
      of 4 MW at 3, and half of 8 MW at 5.
    given:
      - input: source('raw', 'calendar')
        format: sql
        rows: |
          select '2025-04' as month, range::date as day, 24::double as hours,
            range as interval_start_utc, range + interval 1 day as interval_end_utc
          from range(timestamp '2025-04-01', timestamp '2025-05-01', interval 1 day)
      - input: ref('capacity_charges')
        format: sql
        rows: |
          select *, first_day + 14 as last_day, '2025-04' as month, 'A' as point, 'DIS' as agent
          from (values (date '2025-04-01', 4::double), ('2025-04-16', 8)) as t(first_day, demand_mw)
      - input: source('raw', 'tolls')
        format: sql
        rows: |
          select *, null::date as valid_to, 'tolls.csv' as file, 2 as row_number
          from (values
            ('T1', 3::double, null::date),
            ('T1', 5, '2025-04-16'),
            ('T2', 0.5, '2025-04-16'),
            ('T3', 0, null)
          ) as t(transmitter, consumer_usd_kw_month, valid_from)
    expect:
      format: csv
      rows: |
        transmitter,demand_mw,consumer_usd_kw_month,amount_usd
        T1,6,4,-26000
        T2,6,0.25,-2000
