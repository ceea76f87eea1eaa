"""Each rule of DS 62 on the tiny market, with the arithmetic beside it."""

import numpy as np
import pandas as pd
import pytest

from liquida.assets.markets.chile.ds62.capacity import credit_units
from liquida.assets.markets.chile.ds62.hydro import hydro_capacities
from liquida.assets.markets.chile.ds62.initial import peak_relief_mw
from liquida.assets.markets.chile.rulebook import DS62
from liquida.assets.markets.chile.settings import ChileSettings
from tests.expectations.market import edit
from tests.markets.chile.bad_data import BATTERY, COAL, GAS, SUN, drop, unit
from tests.markets.chile.ds62.bad_data import event
from tests.markets.chile.test_suites import LAYERS

approx = pytest.approx

HOURS = 8760
# The mean of 4 m³/s for 365 days and 6 m³/s for 366.
DRY_M3S = (4 * 365 + 6 * 366) / 731


def credited(work, changes=""):
    if changes:
        work.spoil(changes, LAYERS)
    frames = {table: work.con.table(table).df() for table in DS62.reads}
    return credit_units(ChileSettings(regulation="ds62"), **frames)


def figures(work, name, changes=""):
    found = credited(work, changes)
    rows = found["initial_capacity"].merge(found["unit_contributions"])
    rows = rows.merge(work.con.table("unit_statistics").df())
    return rows.set_index("unit").loc[name]


def test_a_thermal_unit_has_each_fuel_as_in_its_worst_year(work):
    fuels = """
        update raw.unit_years set
            main_fuel_availability = if(year = 2021, 0.6, 0.9),
            backup_fuel_availability = if(year = 2023, 0.5, 1)
        where unit = 'GAS';
    """
    gas = figures(work, "GAS", fuels + unit(GAS, "backup_capacity_mw = 60"))
    assert gas.resource_mw == approx(70 * 0.6 + 60 * 0.4 * 0.5)


def test_a_solar_unit_has_its_lowest_capacity_factor(work):
    sun = figures(work, "SUN", edit("unit_years", 19, "capacity_factor = 0.22"))
    assert (sun.method, sun.years, sun.resource_mw) == ("capacity_factor", 5, approx(20 * 0.22))


def test_run_of_river_has_what_it_can_use_of_the_two_driest_years(work):
    river = "update raw.hydro_plants set storage_hm3 = 0, mw_per_m3s = 0.8;"
    weir = figures(work, "WEIR", river)
    # With the water from above it has 5 and 7 m³/s, which give 4 MW and, of 5.6, its own 5.
    assert (weir.regulation, weir.dry_years) == ("none", "2021-2022, 2023-2024")
    assert weir.resource_mw == approx((4 * 365 + 5 * 366) / 731)


def test_a_reservoir_regulates_its_inflow_and_its_april_volume_for_those_below_too(work):
    found = credited(work)["initial_capacity"].set_index("unit")
    dam, weir = found.loc["DAM"], found.loc["WEIR"]
    water_m3s_hours = DRY_M3S * HOURS + 0.9e6 / 3600
    assert (dam.regulation, dam.regulating_mwh) == ("daily", approx(water_m3s_hours))
    assert (weir.regulation, weir.regulating_mwh) == ("series", approx(0.2 * water_m3s_hours))
    assert (dam.resource_mw, weir.river_mw, weir.resource_mw) == approx((20, 0.2, 5))


def test_a_small_pond_gives_what_it_can_hold_for_five_hours(work):
    dam = figures(work, "DAM", edit("hydro_plants", 2, "storage_hm3 = 0.09"))
    assert (dam.regulation, dam.regulating_mwh) == ("intraday", approx(DRY_M3S * HOURS))
    assert dam.resource_mw == approx(25 / 5 + DRY_M3S)


def test_regulating_energy_is_placed_alone_then_together_and_shared_by_energy():
    load_mw = np.array([100.0] * 10 + [80.0] * 10 + [40.0] * 80)
    units = pd.DataFrame({"regulating_mw": [10, 50, 50], "regulating_mwh": [400, 300, 100]})
    placed = hydro_capacities(units, load_mw)
    # The top 20 MW take 200 MWh, and each further MW takes 20.
    assert placed["alone_mw"].tolist() == approx([10, 25, 10])
    assert placed["joint_mw"].tolist() == approx([50] * 3)
    assert placed["placed_mw"].tolist() == approx([10, 25, 10])
    shared = hydro_capacities(units.assign(regulating_mw=[22, 50, 50]), load_mw)
    # The first would get 25 MW of the 50, and its 3 too many go 3 to 1 to the others.
    assert shared["placed_mw"].tolist() == approx([22, 21, 7])


@pytest.mark.parametrize(("mwh", "mw"), [(9, 0), (10, 3.6), (25, 7.5), (40, 9.8), (80, 10)])
def test_storage_has_the_share_of_the_table_for_its_hours(work, mwh, mw):
    assert figures(work, "BATTERY", unit(BATTERY, f"storage_mwh = {mwh}")).resource_mw == approx(mw)


def test_outside_the_table_storage_has_what_it_takes_off_the_peak_hours():
    days = [[50, 50, 100, 90], [70, 70, 80, 80], [10, 10, 10, 30]]
    loads = pd.DataFrame({"day": np.repeat([1, 2, 3], 4), "load_mw": np.ravel(days)})
    loads["is_peak"] = loads["load_mw"] >= 80
    # On the first day its 20 MWh give 15 and 5. The second is flat at 80 - x = 70 + x / 0.8.
    assert peak_relief_mw(loads, 30, 20, 0.8) == approx((15 + 5 + 2 * 40 / 9) / 4)


def test_in_a_year_that_the_table_covers_in_part_each_rule_counts_for_its_days(work):
    battery = figures(work, "BATTERY", "update unit_resources set table_share = 0.25")
    # Its 20 MWh are spread over the day's five equal hours of 130 MW.
    assert battery.resource_mw == approx(0.25 * 6.5 + 0.75 * 4)


def test_each_given_factor_stands_and_a_higher_version_needs_only_its_cell(work):
    given = """
        update raw.unit_factors set equivalent_mw = 40, ifor = 0.3, maintenance_share = 0.1;
        insert into raw.unit_factors (unit, year, ifor, version) values ('SPARE', 2025, 0.2, 1);
        update raw.units set own_use_pct = 5;
    """
    spare = figures(work, "SPARE", given)
    assert (spare.resource_mw, spare.initial_mw, spare.ifor) == (50, 40, 0.2)
    assert spare.offer_mw == approx(40 * 0.95 * 0.9)


def test_ifor_is_failures_over_failures_and_operation(work):
    events = event("forced_outage", "2022-06-01", "2022-06-11")
    events += event("maintenance", "2023-06-01", "2023-06-21")
    events += event("cold_reserve", "2024-05-01", "2024-08-09")
    # History runs from 2021 to the last reading, at the end of January 2025.
    assert figures(work, "COAL", events).ifor == approx(10 / (1461 + 31 - 20 - 100))


def test_with_no_meters_history_runs_to_the_end_of_the_period(work):
    failure = event("forced_outage", "2025-01-11", "2025-01-21")
    work.spoil(drop("meters") + drop("last_reading") + failure, LAYERS)
    [(ifor,)] = work.con.execute("select ifor from unit_statistics where unit = 'COAL'").fetchall()
    assert ifor == approx(10 / (1461 + 31))


def test_a_new_unit_takes_a_fifth_of_what_is_observed_for_each_year(work):
    new = unit(COAL, "valid_from = '2023-01-01'")
    coal = figures(work, "COAL", new + event("forced_outage", "2023-06-01", "2023-06-11"))
    assert (coal.ifor_source, coal.ifor) == ("blended", approx(0.4 * 10 / 762 + 0.6 * 0.01))


def test_a_failure_is_unpaid_after_sixty_days_and_then_adds_nothing_to_ifor(work):
    failure = event("forced_outage", "2024-11-12 03:00", "2024-12-01 03:00")
    failure += event("forced_outage", "2024-12-01 03:00", "2025-01-21 03:00")
    coal = figures(work, "COAL", failure)
    assert (coal.service_share, coal.ifor) == approx((1 - 10 / 365, 60 / (1461 + 31 - 10)))


def test_a_failure_of_over_fifteen_days_is_long_at_its_owners_request(work):
    requests = event("removed", "2025-01-02 03:00", "2025-01-18 03:00")
    requests += event("removed", "2025-01-02 03:00", "2025-01-17 03:00", "DIESEL")
    found = credited(work, requests)
    shares = found["unit_contributions"].set_index("unit")["service_share"]
    assert (shares["COAL"], shares["DIESEL"]) == approx((1 - 16 / 365, 1))
    rates = dict(work.con.execute("select unit, ifor from unit_statistics").fetchall())
    assert (rates["COAL"], rates["DIESEL"]) == approx((0, 15 / 1492))
    north = found["subperiods"].query("area == 'NORTH'")
    assert north[["hours", "units"]].to_numpy().tolist() == [[24, 7], [384, 6], [8352, 7]]


def test_subperiods_are_as_long_as_the_clock_says_even_where_it_skips_midnight(work):
    # The fleet is not built again, as the tiny market's meters are out of service by then.
    work.spoil(unit(SUN, "valid_from = '2025-09-07'"), ())
    work.spoil(drop("unit_absences"), LAYERS)
    assert figures(work, "SUN").service_share == approx(116 / 365)


def test_a_client_pays_for_its_own_highest_control_hours_scaled_to_the_peak(work):
    night = "update raw.readings set mwh = 170 where row_number = 3;"
    second = """
        update raw.meters set node = 'N';
        update raw.readings set mwh = 60 where meter = 'TOWN' and row_number = 68;
    """
    work.spoil(night + second + drop("units", "unit = 'DIESEL'"), LAYERS)
    # The peak is the mean of 170 + 14 at night, 130 + 60, and twice 130 + 20.
    peak_mw, own_mw = (184 + 190 + 2 * 150) / 4, {"CITY": 130, "TOWN": (60 + 3 * 20) / 4}
    paid = dict(work.con.execute("select point, mw from peak_demand").fetchall())
    assert paid == approx({point: mw * peak_mw / 160 for point, mw in own_mw.items()})


def test_a_subsystem_with_no_units_imports_what_its_link_can_carry(work):
    imports = credited(work, drop("units", "unit = 'DIESEL'"))["subsystem_imports"]
    assert imports["import_mw"].tolist() == approx([-5, 5])
