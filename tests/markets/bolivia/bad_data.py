"""A case for each of Bolivia's own expectations, by its id."""

from tests.expectations.cases import Case
from tests.expectations.market import edit, outage, repeat, scale

# 12:00 on 10 January by the market's clock.
AT_NOON = "interval_end_utc = '2025-01-10 16:00'"

CASES = {
    "line_outage_left_open": Case(
        "insert into raw.line_outages (line, start_utc, file, row_number)"
        " values ('A-B', '2025-01-12 04:00', 'line_outages.csv', 2)",
        "open_record warning A-B",
        "line_outages 2",
        "has no end, so the line is out for 24 hours",
    ),
    "value_moves_no_money": Case(
        edit("tolls", 2, "consumer_usd_kw_month = 4"),
        "unused_value warning GRID",
        "tolls 2",
        "no tariffs are in force",
    ),
    "network_toll_dwarfs_use": Case(
        edit("networks", 2, "owner = 'GRID', toll_usd_month = 72000"),
        "jump warning TOWN",
        "networks 2",
        "100.00 US$ for each MWh",
    ),
    "peak_forecast_jumps": Case(
        "insert into raw.tariffs (node, capacity_usd_kw_month) values ('B', 8);"
        "insert into raw.state_demands (point, peak_mw) values ('CITY', 4)",
        "jump error CITY",
        None,
        "billed for a peak of 4.00 MW, but in 2025-01 it withdraws about 40.00 MW",
    ),
    "two_capacities": Case(
        edit("thermal_curves", 2, "capacity_mw = 26"),
        "invalid_registry error GAS",
        "thermal_curves 2",
        "both 26 and 52 MW at 10 °C",
    ),
    "no_fuel_price": Case(
        edit("fuels", 2, "valid_from = '2025-01-12'"),
        "missing_declaration error METHANE",
        "thermal_curves 2",
        "no price on 2 days (2025-01-10 to 2025-01-11), which leaves 1 unit with no cost",
    ),
    "zero_reactance": Case(
        edit("lines", 2, "x_pu = 0"), "invalid_registry error A-B", "lines 2", "x_pu = 0"
    ),
    "line_to_itself": Case(
        edit("lines", 2, "to_node = 'A'"), "invalid_registry error A-B", "lines 2", '"A" to itself'
    ),
    "loop_of_parents": Case(
        edit("networks", 2, "parent = 'TOWN'"),
        "invalid_registry error TOWN",
        "networks 2",
        "that chain of parents loops",
    ),
    "link_off_trunk": Case(
        edit("networks", 2, "node = 'VILLAGE'"),
        "invalid_registry error TOWN",
        "networks 2",
        'linked at "VILLAGE", which is itself off the trunk',
    ),
    "network_without_boundary": Case(
        edit("meters", 6, "valid_to = '2025-01-11'"),
        "invalid_registry error TOWN",
        "networks 2",
        "no boundary meter on 1 day (2025-01-12)",
    ),
    "network_named_like_meter": Case(
        repeat("meters", 7, "'TOWN' as meter"),
        "invalid_registry error TOWN",
        "networks 2",
        "both a network and a meter",
    ),
    "running_in_outage": Case(
        outage("12:00", "12:20") + outage("12:20", "12:50", "forced_outage", row=4),
        "running_in_outage warning GAS",
        "unit_events 3",
        "30.00 MW during an outage, in 3 intervals (ending 2025-01-11 08:15 to 2025-01-11 08:45)",
    ),
    "withdrawal_without_place": Case(
        edit("meters", 4, "node = null"),
        "invalid_registry error CITY",
        "meters 4",
        "neither a node nor a network",
    ),
    "boundary_without_network": Case(
        edit("meters", 6, "network = null"),
        "invalid_registry error B-TOWN",
        "meters 6",
        "names no network",
    ),
    "point_off_trunk": Case(
        edit("meters", 4, "node = 'VILLAGE'"),
        "invalid_registry error CITY",
        "meters 4",
        'Fill in its network ("TOWN"?)',
    ),
    "negative_remainder": Case(
        scale("PIT", 11 / 4),
        "negative_remainder warning TOWN",
        "networks 2",
        "-72.000 MWh, of 720.000 MWh",
    ),
    "withdrawals_dwarf_supply": Case(
        scale("PIT", 1000),
        "implausible error TOWN",
        "networks 2",
        "withdraw 288,000.0 MWh in 2025-01, but only 720.0 MWh",
    ),
    "grid_reference_out_of_service": Case(
        edit("nodes", 2, "valid_from = '2025-01-11'"),
        "unknown_reference error A-B",
        "lines 2",
        'its node "A" is not, on 1 day (2025-01-10)',
    ),
    "station_without_readings": Case(
        "update raw.temperatures set timestamp_utc = timestamp_utc + interval 5 minute;",
        "missing_reading error AIRPORT",
        "units 2",
        'no on-the-hour temperature, and the unit "GAS" needs one',
    ),
    "stale_temperature": Case(
        "delete from raw.temperatures where row_number between 3 and 5;",
        "missing_reading warning AIRPORT",
        "temperatures 2",
        "in 3 intervals (2025-01-10 03:15 to 2025-01-10 03:45) it is over 3 hours",
    ),
    "expired_temperature": Case(
        "delete from raw.temperatures where row_number between 3 and 26;",
        "missing_reading error AIRPORT",
        "temperatures 2",
        "ending 2025-01-11 00:45 takes a temperature read 24.8 hours away",
    ),
    "impossible_temperature": Case(
        edit("temperatures", 4, "temperature_c = -999"),
        "implausible error AIRPORT",
        "temperatures 4",
        "-999 °C for the interval ending 2025-01-10 02:00",
    ),
    "no_curve": Case(
        "update raw.thermal_curves set valid_from = '2025-01-11';",
        "missing_declaration error GAS",
        "units 2",
        "no cost on 1 day (2025-01-10)",
    ),
    "no_station": Case(
        edit("units", 2, "station = null"),
        "missing_declaration error GAS",
        "units 2",
        "names no station",
    ),
    "toll_of_non_transmitter": Case(
        edit("tolls", 2, "transmitter = 'GEN'"),
        "invalid_registry error GEN",
        "tolls 2",
        "is no transmitter",
    ),
    "toll_out_of_service": Case(
        edit("agents", 5, "valid_to = '2025-01-10'"),
        "unknown_reference error GRID",
        "tolls 2",
        "in force on 2 days (2025-01-11 to 2025-01-12)",
    ),
    "unit_at_several_nodes": Case(
        repeat("meters", 2, "'M-GAS-2' as meter, 'TOWN' as network"),
        "invalid_registry error GAS",
        "meters 9000",
        "count at 2 nodes (A, B) from 2025-01-10",
    ),
    "no_effective_capacity": Case(
        "update computed.unit_classes set effective_mw = -1, optimal_cost_usd_mwh = null"
        f" where {AT_NOON};",
        "implausible error GAS",
        None,
        "20 °C, gives a capacity of -1.00 MW in the interval ending 2025-01-10 12:00",
    ),
    "negative_cost": Case(
        f"update computed.unit_classes set variable_cost_usd_mwh = -2 where {AT_NOON};",
        "implausible error GAS",
        None,
        "a cost of -2.00 US$/MWh in the interval ending 2025-01-10 12:00",
    ),
    "flow_not_settled": Case(
        f"update computed.island_flows set converged = false where {AT_NOON};",
        "no_convergence error A",
        None,
        "did not settle in 1 interval (ending 2025-01-10 12:00)",
    ),
    "price_missing": Case(
        f"update computed.nodal_prices set price_usd_mwh = 'inf' where node = 'B' and {AT_NOON};"
        "delete from computed.nodal_prices where node = 'B' and interval_end_utc > '2025-01-13';",
        "unbalanced error B",
        None,
        "no finite price in 17 intervals (ending 2025-01-10 12:00 to 2025-01-13 00:00)",
    ),
    "point_not_payable": Case(
        edit("meters", 4, "agent = 'NOBODY'"),
        "unbalanced error CITY",
        None,
        "in 288 intervals of 2025-01, so it cannot be paid or charged",
    ),
    "running_without_cost": Case(
        f"update computed.unit_classes set optimal_cost_usd_mwh = null where {AT_NOON};",
        "unbalanced error GAS",
        "units 2",
        "runs with no cost in 1 interval (ending 2025-01-10 12:00)",
    ),
    "negative_tariff_income": Case(
        "update statement_lines set amount_usd = -12.5 where concept = 'tariff_income';",
        "negative_tariff_income warning",
        None,
        "The tariff income of 2025-01 is -12.50 US$",
    ),
}
