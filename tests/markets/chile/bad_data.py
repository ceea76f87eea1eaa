"""A case for each of Chile's expectations, by its id. They spoil `market_chile`."""

from tests.expectations.cases import Case
from tests.expectations.market import edit, repeat

COAL, GAS, SUN, BATTERY, DAM, DIESEL, WEIR = range(2, 9)


def unit(row, changes):
    return edit("units", row, changes)


def drop(table, condition="true"):
    return f"delete from raw.{table} where {condition};"


def times(table, factor, meter):
    return f"update raw.{table} set mwh = mwh * {factor} where meter = '{meter}';"


def risk(changes):
    return f"update computed.subsystem_risk set {changes} where area = 'SOUTH';"


def diesel(changes):
    return f"update sufficiency set {changes} where unit = 'DIESEL';"


def price(usd):
    return f"update capacity_prices set price_usd_kw_month = {usd} where node = 'S';"


NO_DIESEL_COST = drop("variable_costs", "unit = 'DIESEL'")
NO_COAL_COST = drop("variable_costs", "unit = 'COAL'")

CASES = {
    "draft_without_meters": Case(
        drop("meters"), "missing_declaration error", None, 'set regulation = "ds62"'
    ),
    "forecast_gap": Case(
        drop("forecast_readings", "row_number in (3, 4)"),
        "missing_reading error CITY",
        "forecast_readings",
        "2 of the 24 hours that the year has left (ending 2025-02-01 02:00 to 2025-02-01 03:00)",
    ),
    "forecast_spike": Case(
        edit("forecast_readings", 30, "mwh = 14000"),
        "implausible error TOWN",
        "forecast_readings 30",
        "14,000.00 MW",
    ),
    "forecast_unlike_readings": Case(
        times("forecast_readings", 0.001, "CITY"),
        "doubtful_forecast warning CITY",
        "forecast_readings 20",
        "kWh",
    ),
    "client_without_node": Case(
        edit("meters", 3, "node = null"), "invalid_registry error TOWN", "meters 3", "no node"
    ),
    "supplier_out_of_service": Case(
        edit("agents", 4, "valid_to = '2025-01-30'"),
        "unknown_reference error CITY",
        "meters 2",
        "2 days",
    ),
    "profile_gap": Case(
        drop("profiles", "row_number = 11"),
        "missing_reading error SUN",
        "profiles",
        "1 hour (ending 2025-01-30 10:00)",
    ),
    "profile_over_capacity": Case(
        edit("profiles", 12, "mw = 24.1"), "implausible error SUN", "profiles 12", "24.10 MW"
    ),
    "profile_negative": Case(
        edit("profiles", 3, "mw = -1"), "implausible error SUN", "profiles 3", "-1.00 MW"
    ),
    "renewable_without_profile": Case(
        drop("profiles"), "missing_declaration error SUN", "units 4", "count as firm"
    ),
    "storage_without_energy": Case(
        unit(BATTERY, "storage_mwh = null"),
        "missing_declaration error BATTERY",
        "units 5",
        "storage_mwh",
    ),
    "energy_without_storage": Case(
        unit(SUN, "storage_mwh = 40"), "doubtful_unit warning SUN", "units 4", "of its own"
    ),
    "profile_of_dispatchable_unit": Case(
        unit(SUN, "kind = 'thermal'"), "doubtful_unit warning SUN", "units 4", "has a profile"
    ),
    "hydro_plant_not_listed": Case(
        unit(DAM, "plant = 'UPER'"), "doubtful_unit warning DAM", "units 6", '"UPER"'
    ),
    "unit_changes_in_year": Case(
        repeat("units", COAL, "90 as capacity_mw, date '2025-02-01' as valid_from")
        + unit(COAL, "valid_to = '2025-01-31'"),
        "doubtful_unit warning COAL",
        "units 9000",
        "90.00 MW",
    ),
    "group_across_subsystems": Case(
        unit(DIESEL, "\"group\" = 'GREEN'"),
        "invalid_registry error GREEN",
        "units 7",
        "NORTH, SOUTH",
    ),
    "river_in_a_loop": Case(
        edit("hydro_plants", 3, "downstream = 'LOWER'"),
        "invalid_registry error LOWER",
        "hydro_plants 3",
        "comes back",
    ),
    "inflow_gap": Case(
        drop("inflows", "row_number = 3"),
        "missing_reading error UPPER",
        "hydro_plants 2",
        "1 day (2025-01-31)",
    ),
    "plant_without_water": Case(
        edit("hydro_plants", 2, "downstream = null"),
        "missing_declaration warning LOWER",
        "hydro_plants 3",
        "add nothing",
    ),
    "river_across_subsystems": Case(
        unit(WEIR, "node = 'S'"), "doubtful_unit warning UPPER", "hydro_plants 2", "another"
    ),
    "ranked_unit_without_cost": Case(
        NO_COAL_COST, "missing_declaration error COAL", "units 2", "efficiency factor"
    ),
    "thermal_unit_without_cost": Case(
        NO_DIESEL_COST, "missing_declaration error DIESEL", "units 7", "moves no money"
    ),
    "cost_of_this_year": Case(
        edit("variable_costs", 2, "valid_from_utc = '2025-01-10'"),
        "doubtful_unit warning COAL",
        "variable_costs 2",
        "40.00",
    ),
    "reference_without_cost": Case(
        unit(GAS, "valid_to = '2024-12-31'") + drop("variable_costs", "unit = 'GAS'"),
        "missing_declaration error NORTH",
        "subsystems 2",
        '"GAS"',
    ),
    "reference_above_rationing": Case(
        edit("variable_costs", 3, "usd_mwh = 500"),
        "invalid_registry error NORTH",
        "subsystems 2",
        "rationing only 500.00",
    ),
    "reference_unlikely": Case(
        edit("subsystems", 2, "reference_unit = 'DIESEL'"),
        "doubtful_reference warning NORTH",
        "subsystems 2",
        '"DIESEL"',
    ),
    "subsystem_one_sided": Case(
        unit(DIESEL, "node = 'N'"), "one_sided_subsystem warning SOUTH", "subsystems 3", "0 units"
    ),
    "demand_beyond_supply": Case(
        times("readings", 1000, "TOWN"), "implausible error SOUTH", "subsystems 3", "kWh"
    ),
    "subsystem_without_nodes": Case(
        edit("subsystems", 3, "area = 'SUR'"), "unknown_reference error SUR", "subsystems 3", "SUR"
    ),
    "control_period_empty": Case(
        edit("control_periods", 2, "to_hour = 18"),
        "invalid_registry error",
        "control_periods 2",
        "18:00",
    ),
    "no_control_hours": Case(
        edit("control_periods", 2, "month = 6"),
        "too_few_control_hours error",
        "control_periods",
        "No hour",
    ),
    "few_control_hours": Case(
        edit("control_periods", 2, "to_hour = 19"),
        "too_few_control_hours error",
        "control_periods",
        "2 hours, fewer than the 4",
    ),
    "client_peak_negative": Case(
        times("readings", -1, "TOWN"), "negative_peak warning TOWN", "meters 3", "-20.000 MW"
    ),
    "unit_without_outage_rate": Case(
        unit(COAL, "forced_outage_rate = null"),
        "missing_declaration warning COAL",
        "units 2",
        "never failing",
    ),
    "reserve_without_definitive": Case(
        edit("unit_events", 2, "state = 'strategic_reserve'"),
        "doubtful_unit warning GAS",
        "units 3",
        "42.00 MW",
    ),
    "profile_only_in_service": Case(
        unit(SUN, "valid_from = '2025-01-31'") + drop("profiles", "row_number < 26"),
        "doubtful_unit warning SUN",
        "units 4",
        "66.7% of the year that it is in service. Its profile lacks 24 hours",
    ),
    "derated_above_capacity": Case(
        edit("unit_events", 2, "mw = 71"), "doubtful_unit warning GAS", "unit_events 2", "71.00"
    ),
    "earlier_elcc_implausible": Case(
        edit("capacity_history", 2, "elcc_mw = 161"),
        "implausible error COAL",
        "capacity_history 2",
        "in 2023",
    ),
    "earlier_year_missing": Case(
        drop("capacity_history", "year = 2024"),
        "missing_declaration warning COAL",
        "capacity_history 2",
        "none for 1 year",
    ),
    "node_without_capacity_price": Case(
        edit("tariffs", 3, "valid_from = '2025-01-02'"),
        "missing_declaration error S",
        "nodes 3",
        "1 month (2025-01)",
    ),
    "assessment_failed": Case(
        risk("fault = 'It did not settle.'"),
        "no_convergence error SOUTH",
        None,
        "did not settle",
        is_ours=False,
    ),
    "target_missed": Case(risk("capability_mw = -3"), "target_missed info SOUTH", None, "3.00 MW"),
    "no_risk": Case(risk("lole_h = 0"), "no_risk info SOUTH", None, "no control periods"),
    "sufficiency_out_of_range": Case(
        diesel("sufficiency_mw = null"), "unbalanced error DIESEL", "units 7", "(empty)"
    ),
    "elcc_approximate": Case(
        diesel("elcc_mw = 20, elcc_error_mw = 0.21"),
        "approximate_elcc warning DIESEL",
        "units 7",
        "0.21 MW too high",
    ),
    "capacities_off_peak_demand": Case(
        diesel("scale_factor = scale_factor / 2"), "unbalanced error SOUTH", None, "10.000 MW"
    ),
    "nothing_to_scale": Case(
        diesel("preliminary_mw = 0"), "uncovered_demand warning SOUTH", None, "MARKET"
    ),
    "capacity_cut": Case(
        diesel("capacity_mw = 15, sufficiency_mw = 15"),
        "uncovered_demand warning SOUTH",
        None,
        "5.00 MW",
    ),
    "capacity_price_too_high": Case(price(9000), "implausible error S", "tariffs 3", "9,000.00"),
    "capacity_price_zero": Case(price(0), "free_capacity warning S", "tariffs 3", "nothing"),
    "paid_days_differ": Case(
        "delete from capacity_balance where subject = 'DIESEL';",
        "unbalanced error DIESEL",
        "units 7",
        "paid for 0",
    ),
}

NEAR_MISSES = [
    ("elcc_approximate", diesel("elcc_mw = 20, elcc_error_mw = 0.19")),
    ("elcc_approximate", diesel("elcc_mw = 1, elcc_error_mw = 0.1")),
    ("profile_over_capacity", edit("profiles", 12, "mw = 24")),
    ("profile_gap", unit(SUN, "valid_from = '2025-01-31'") + drop("profiles", "row_number < 26")),
    ("renewable_without_profile", drop("profiles") + unit(SUN, "capacity_mw = 0")),
    ("few_control_hours", edit("control_periods", 2, "to_hour = 20")),
    ("profile_only_in_service", unit(SUN, "valid_from = '2025-01-31'")),
    (
        "reserve_without_definitive",
        edit("unit_events", 2, "state = 'strategic_reserve', unit = 'COAL'")
        + "update raw.capacity_history set definitive_mw = null, equivalent_mw = 40;",
    ),
    ("no_control_hours", drop("control_periods")),
    ("earlier_year_missing", drop("capacity_history", "year = 2023")),
    ("node_without_capacity_price", edit("tariffs", 3, "valid_to = '2025-01-01'")),
]
