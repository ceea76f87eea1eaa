models:
  - name: unit_offers
    description: >
      One row per settled hour and unit in service: the energy of its meters, and its costs as
      declared at the start of the hour. They are null for a thermal unit that has declared none.
    data_tests:
      - grain:
          name: grain_of_unit_offers
          arguments:
            columns: [interval_end_utc, unit]

  - name: record_hours
    description: >
      One row per record and settled hour that it touches. Its claim on the unit's metered energy is
      cut to what earlier records left: the earliest start first, ties by name. Code K claims none
      of that energy.
    data_tests:
      - grain:
          name: grain_of_record_hours
          arguments:
            columns: [interval_end_utc, record]

  - name: hour_prices
    description: >
      One row per settled hour. The price is the official one, else the cost of the costliest late
      unit, else that of the costliest unit with economic energy; ties go by name. It is null if
      there is no such unit, or if one of them has no cost.
    data_tests:
      - grain:
          name: grain_of_hour_prices
          arguments:
            columns: [interval_end_utc]

  - name: hourly_payers
    description: >
      One row per hour, group and member: distributors and large consumers with their withdrawals,
      and spot buyers with their purchases.
    data_tests:
      - grain:
          name: grain_of_hourly_payers
          arguments:
            columns: [interval_end_utc, borne_by, agent]

  - name: record_payers
    description: >
      One row per day, record and responsible agent, with its weight. They are those listed in
      responsibilities, else the one whose number the code carries, else under code R the unit's
      owner.
    data_tests:
      - grain:
          name: grain_of_record_payers
          arguments:
            columns: [day, record, agent]

  - name: record_compensation
    description: >
      One row per record and hour, with what it earns (MGO 8.3). An owner's code K records share its
      spot purchase, earliest first, and with forced_energy = spot_sales its other records share its
      spot sale. An amount is null if a cost that it needs is missing.
    data_tests:
      - grain:
          name: grain_of_record_compensation
          arguments:
            columns: [interval_end_utc, record]
