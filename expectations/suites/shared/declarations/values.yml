description: >-
  The declared values that are far from their range, their past or their peers. One row each.
expectations:
  - id: value_out_of_range
    description: >-
      A price, cost, heat rate, toll, tariff, impedance, outage rate or storage is within the range
      of real markets.
    type: expect_column_values_to_be_between
    kwargs: {column: outside, max_value: 0}
    meta:
      check: implausible
      severity: error
      edition: 2
      message: >-
        {label} of "{worst_subject}" is {value:,.6g} {unit} ({span}), {reference} and outside
        {lowest:,.6g} to {highest:,.6g}. {advice} If it is right, add a waiver.
      phrases: &quantities
        label:
          fuel_price: The price
          heat_rate: The heat rate
          curve_capacity: The capacity in thermal_curves
          variable_cost: The variable cost
          om_cost: The cost of operation and maintenance
          start_cost: The start cost
          tariff: The capacity tariff
          generator_toll: The generator toll
          consumer_toll: The consumer toll
          network_toll: The toll
          impedance: The impedance
          outage_rate: The forced outage rate
          storage_hours: The storage
        unit:
          fuel_price: US$/MMBtu
          heat_rate: Btu/kWh
          curve_capacity: times that in units
          variable_cost: US$/MWh
          om_cost: US$/MWh
          start_cost: US$ per MW of capacity
          tariff: US$/kW-month
          generator_toll: US$/MWh
          consumer_toll: US$/kW-month
          network_toll: US$ a month
          impedance: per unit of 100 MVA
          outage_rate: of the time
          storage_hours: hours at full power
        reference:
          last: '{ratio:times} its last value'
          peers: '{ratio:times} that of its peers'
          usual: '{ratio:times} a usual one'
        advice:
          one: '{hint}'
          many: So is that of {others} more in this file. {hint}
        hint:
          fuel_price: >-
            Check that price is in US$, and that lhv_mmbtu is the MMBtu in that same unit of fuel.
          heat_rate: MMBtu/MWh or kcal/kWh for Btu/kWh?
          curve_capacity: kW for MW?
          variable_cost: A lost decimal mark, another currency, or a cost per kWh?
          om_cost: A lost decimal mark, or another currency?
          start_cost: A lost decimal mark, or another currency?
          tariff: A lost decimal mark, another currency, or the price of a MW or of a year?
          generator_toll: A lost decimal mark, another currency, or a toll per kWh?
          consumer_toll: A lost decimal mark, another currency, or a toll per MW?
          network_toll: A lost decimal mark, another currency, or the toll of a year?
          impedance: Percent or ohms for per unit?
          outage_rate: A percentage? Write 0.009 for 0.9 %.
          storage_hours: kWh or GWh for MWh?

  - id: value_jumps
    description: >-
      Such a value is within jump_factor of its last value, and a tariff, impedance or outage rate
      is near those of its peers.
    type: expect_column_values_to_be_between
    kwargs: {column: jumps, max_value: 0}
    meta:
      check: jump
      severity: warning
      escalates: true
      edition: 2
      message: >-
        {label} of "{worst_subject}" is {value:,.6g} {unit} ({span}), {reference}
        ({reference_value:,.6g}). {advice}
      phrases: *quantities
