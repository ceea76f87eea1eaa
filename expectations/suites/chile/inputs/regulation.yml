description: What the regulation needs of any market. One row, if it lacks that.
expectations:
  - id: draft_without_meters
    description: Under the draft, a market has meters.
    type: expect_column_values_to_be_between
    kwargs: {column: lacks_meters, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      notices_absence: true
      waivable: false
      edition: 2
      message: >-
        The draft measures ELCC against hourly demand, and this market has no meters. Add meters,
        readings and profiles, or set regulation = "ds62" under [settings] in market.toml.

  - id: year_without_units
    description: Under DS 62, some unit is in service in the year.
    type: expect_column_values_to_be_between
    kwargs: {column: lacks_units, max_value: 0}
    meta:
      check: missing_declaration
      severity: error
      notices_absence: true
      waivable: false
      edition: 2
      message: >-
        No unit is in service in {year}. Check the period against the year of the Coordinador's
        workbook, or against valid_from and valid_to in units.
