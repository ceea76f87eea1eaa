"""A case for each expectation of DS 62, by its id. They spoil this folder's clean market."""

from tests.expectations.cases import Case
from tests.expectations.market import edit, repeat
from tests.markets.chile.bad_data import BATTERY, COAL, DAM, GAS, SUN, drop, unit

NO_SOUTHERN_METER = drop("meters", "meter = 'TOWN'")


def event(state, start, end, name="COAL"):
    return f"""
        insert into raw.unit_events (unit, state, start_utc, end_utc, called)
        values ('{name}', '{state}', timestamp '{start}', nullif('{end}', '')::timestamp, false);
    """


def southern_peak(mw):
    return edit("subsystems", 3, f"peak_demand_mw = {mw}")


CASES = {
    "year_without_units": Case(drop("units"), "missing_declaration error", None, "in 2025"),
    "input_of_other_regulation": Case(
        "insert into raw.inflows (plant, file) values ('UPPER', 'inflows.csv');",
        "unused_file info inflows",
        "inflows",
        'only with regulation = "draft"',
    ),
    "initial_capacity_unknown": Case(
        drop("unit_years", "unit = 'SUN'") + drop("profiles", "row_number = 9"),
        "missing_declaration error SUN",
        f"units {SUN}",
        "no data for its initial capacity",
    ),
    "storage_hours_unknown": Case(
        unit(BATTERY, "storage_mwh = null"),
        "missing_declaration error BATTERY",
        f"units {BATTERY}",
        "no storage_mwh",
    ),
    "placed_without_load": Case(
        NO_SOUTHERN_METER + unit(DAM, "node = 'S'"),
        "missing_declaration error DAM",
        f"units {DAM}",
        'the hourly demand of "SOUTH"',
    ),
    "fuel_availability_unknown": Case(
        drop("unit_years", "unit = 'COAL'"),
        "missing_declaration warning COAL",
        f"units {COAL}",
        "never short of fuel",
    ),
    "resource_year_missing": Case(
        drop("unit_years", "unit = 'SUN' and year = 2021"),
        "missing_declaration warning SUN",
        f"units {SUN}",
        "only 4 of its last 5",
    ),
    "profile_for_statistics": Case(
        drop("unit_years", "unit = 'SUN'"),
        "missing_declaration warning SUN",
        f"units {SUN}",
        "34.4%",
    ),
    "backup_fuel_incomplete": Case(
        unit(GAS, "backup_capacity_mw = 60")
        + edit("unit_years", 7, "main_fuel_availability = 0.5"),
        "doubtful_unit warning GAS",
        f"units {GAS}",
        "counts for nothing",
    ),
    "declared_rate_unknown": Case(
        unit(COAL, "forced_outage_rate = null"),
        "missing_declaration warning COAL",
        f"units {COAL}",
        "counts as 0",
    ),
    "reserve_without_equivalent": Case(
        event("strategic_reserve", "2025-07-01", ""),
        "doubtful_unit warning COAL",
        f"units {COAL}",
        "48.00 MW",
    ),
    "removal_too_short": Case(
        event("removed", "2025-01-02", "2025-01-17"),
        "doubtful_unit warning COAL",
        f"units {COAL}",
        "for 360 hours",
    ),
    "unit_changes_under_ds62": Case(
        repeat("units", COAL, "90 as capacity_mw, date '2025-02-01' as valid_from"),
        "doubtful_unit warning COAL",
        "units 9000",
        "of 90.00 MW",
    ),
    "given_power_implausible": Case(
        edit("unit_factors", 2, "initial_mw = 50000"),
        "implausible error SPARE",
        "unit_factors 2",
        "not in kW",
    ),
    "given_power_over_capacity": Case(
        edit("unit_factors", 2, "equivalent_mw = 500"),
        "implausible warning SPARE",
        "unit_factors 2",
        "500.00 MW",
    ),
    "too_few_hydrologies": Case(
        drop("inflow_history", "month < '2022-05'") + drop("units", "unit = 'WEIR'"),
        "missing_declaration error UPPER",
        "hydro_plants 2",
        "and there are 1",
    ),
    "hydrology_gap": Case(
        drop("inflow_history", "plant = 'LOWER' and month = '2022-06'"),
        "missing_declaration warning LOWER",
        "hydro_plants 3",
        "lacks 1 of its months",
    ),
    "upstream_without_statistics": Case(
        drop("inflow_history", "plant = 'UPPER'"),
        "missing_declaration warning UPPER",
        "hydro_plants 2",
        'reaches "LOWER"',
    ),
    "reservoir_without_levels": Case(
        drop("reservoir_levels"),
        "missing_declaration warning UPPER",
        "hydro_plants 2",
        "starts the year empty",
    ),
    "april_volume_over_storage": Case(
        edit("reservoir_levels", 2, "hm3 = 799"),
        "implausible error UPPER",
        "hydro_plants 2",
        "400.0 hm³",
    ),
    "subsystem_without_demand": Case(
        NO_SOUTHERN_METER, "missing_declaration error SOUTH", "subsystems 3", "0 if it only exports"
    ),
    "peak_beyond_supply": Case(
        southern_peak(20000), "implausible error SOUTH", "subsystems 3", "not in kW"
    ),
    "peak_far_below_supply": Case(
        drop("meters") + southern_peak(0.15),
        "implausible warning SOUTH",
        "subsystems 3",
        "not in GW",
    ),
    "subsystem_without_clients": Case(
        NO_SOUTHERN_METER + southern_peak(20),
        "one_sided_subsystem warning SOUTH",
        "subsystems 3",
        "MARKET pays for its 20.00 MW",
    ),
    "clients_far_from_peak": Case(
        southern_peak(50), "implausible warning SOUTH", "subsystems 3", "have 20.00 MW of peaks"
    ),
    "demand_cannot_be_covered": Case(
        "update computed.subperiods set cover_probability = 0 where area = 'SOUTH';",
        "uncovered_demand warning SOUTH",
        None,
        "For 8,760 hours",
    ),
    "scaled_past_maximum_power": Case(
        "update sufficiency set sufficiency_mw = 31 where unit = 'DIESEL';",
        "uncovered_demand warning SOUTH",
        None,
        "takes 1 of the units",
    ),
    "price_needs_reserve_margin": Case(
        "update adequacy set mrt = null, margin = 1.2;" + drop("tariffs", "node = 'S'"),
        "missing_declaration error SOUTH",
        None,
        'cannot price "S"',
    ),
}
