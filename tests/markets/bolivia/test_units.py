"""Costs, regimes and classes. Unless a test says otherwise C = 100, O = 90 and M = 60 MW."""

import pandas as pd
import pytest

from tests.markets.bolivia.tiny import Tiny

SLOPED = [{"load_pct": 50, "cost": 30}, {"load_pct": 100, "cost": 20}]
BANDED = [{"cost": 40}, {"cost": 25, "run_hours_over": 0.5}]


def test_capacity_and_cost_are_linear_in_temperature_and_beyond():
    declared = [(10, 100, 20), (20, 90, 22), (30, 70, 26)]
    points = [{"temperature_c": t, "capacity_mw": mw, "cost": cost} for t, mw, cost in declared]
    market = Tiny(4, temperature_c=[0, 15, 20, 40]).unit("G", points)
    assert market.of_unit("G", "effective_mw") == pytest.approx([110, 95, 90, 50])
    assert market.of_unit("G", "optimal_cost_usd_mwh") == pytest.approx([18, 21, 22, 30])


def test_a_curve_extended_to_no_capacity_keeps_it_for_the_gate_and_has_no_cost():
    points = [{"cost": 20}, {"temperature_c": 20, "capacity_mw": 50, "cost": 20}]
    market = Tiny(temperature_c=26).unit("G", points)
    assert market.of_unit("G", "effective_mw") == pytest.approx([-10])
    assert market.of_unit("G", "optimal_cost_usd_mwh") == [None]


def test_cost_is_linear_in_load_between_the_minimum_and_the_last_state():
    market = Tiny(4).unit("G", SLOPED, power=[0.1, 10, 75, 120], station=None)
    assert market.of_unit("G", "variable_cost_usd_mwh") == pytest.approx([None, 28, 25, 20])
    assert market.of_unit("G", "optimal_cost_usd_mwh") == pytest.approx([22] * 4)


@pytest.mark.parametrize(("declared", "minimum"), [(10, 60), (70, 70), (95, 90)])
def test_the_minimum_lies_between_the_floor_and_the_optimum(declared, minimum):
    assert Tiny().unit("G", 20, min_mw=declared).of_unit("G", "minimum_mw") == [minimum]


def test_fuels_add_up_before_own_use_and_upkeep():
    market = Tiny().unit("G", [{"cost": 15}, {"cost": 5}], own_use_pct=10, om_usd_mwh=2)
    assert market.of_unit("G", "optimal_cost_usd_mwh") == pytest.approx([24])


def test_the_whole_run_picks_the_band():
    market = Tiny(10).unit("G", BANDED, power=[90, 0, 90, 90, 0, 90, 90, 90, 0, 90])
    assert market.of_unit("G", "optimal_cost_usd_mwh") == [25, 25, 40, 40, *[25] * 6]


def test_each_month_has_its_own_edges():
    market = Tiny(4, start="2025-01-31 23:30").unit("G", BANDED, power=[0, 90, 0, 0])
    assert market.of_unit("G", "optimal_cost_usd_mwh") == [25] * 4


@pytest.mark.parametrize(
    ("events", "power", "regimes"),
    [
        ([("test", 14, 16)], 50, "XX..."),
        ([("forced_outage", -60, 0)], 50, "TT..."),
        ([("forced_outage", -60, 0)], 84.6, "....."),
        ([("forced_outage", 1, 29)], 50, "....."),
        ([("forced_outage", 0, 5), ("removed", 5, 15)], 50, ".TT.."),
        ([("maintenance", 75, None)], 50, "...TT"),
        ([("forced_outage", 75, None)], 50, "....."),
        ([("derated", -60, None)], 50, "....."),
    ],
)
def test_regimes(events, power, regimes):
    market = Tiny(5).unit("G", 20, power)
    for event in events:
        market.event("G", *event)
    names = {"X": "test", "T": "transition", ".": "permanent"}
    assert market.of_unit("G", "regime") == [names[letter] for letter in regimes]


def test_candidates():
    market = Tiny(5).unit("G", 20, [0, 84.6, 84.7, 0, 0])
    market.event("G", "forced_outage", 50, 51).event("G", "test", 60, 61)
    market.unit("SMALL", [{"cost": 5, "capacity_mw": 8.954}], liquid_fuel=True)
    assert market.of_unit("G", "is_candidate") == [True, True, False, False, False]
    assert market.of_unit("SMALL", "is_candidate") == [False] * 5


def test_a_liquid_unit_is_small_whenever_the_heat_takes_it_to_the_limit():
    points = [{"cost": 5, "capacity_mw": 10}, {"cost": 5, "capacity_mw": 8, "temperature_c": 35}]
    market = Tiny(2, temperature_c=[15, 35]).unit("D", points, liquid_fuel=True, capacity_mw=10)
    assert market.of_unit("D", "is_candidate") == [True, False]


@pytest.mark.parametrize(("sets_price", "prices"), [(True, [20, 20]), (False, [20, 30])])
def test_a_forced_event_bars_a_candidate_only_by_the_setting(sets_price, prices):
    market = Tiny(2).unit("G", 20, 70).unit("NEXT", 30).event("G", "forced", 20, 21, "other")
    market.settings = {"forced_units_set_price": sets_price}
    assert market.of_node("A", "price_usd_mwh") == prices


def test_a_unit_is_no_cold_reserve_on_a_day_with_firm_capacity():
    market = Tiny(3, start="2025-01-10 23:45").unit("M", 10).unit("R", 20, 90, cold_reserve_mw=5)
    first, second = pd.Timestamp("2025-01-10"), pd.Timestamp("2025-01-11")
    market.firm = [("R", first, first, 0.0), ("R", second, second, 1.0), ("X", first, first, 9.0)]
    market.event("R", "cold_reserve", 30)
    assert market.of_unit("R", "class") == ["cold_reserve", "forced", "cold_reserve"]


def test_a_dated_setting_holds_from_the_first_month_that_starts_on_or_after_its_day():
    market = Tiny(2, start="2025-01-31 23:45").unit("G", 20)
    market.settings = {"from": {"2025-01-02": {"system_reserve": 0.2}}}
    assert market.of_unit("G", "optimal_mw") == [90, 80]


def test_a_unit_takes_the_first_class_that_fits():
    market = Tiny().unit("marginal", 20, 70).unit("economic", 20, 90).unit("forced", 21, 90)
    market.unit("idle", 30).unit("non_thermal", [], 50, kind="hydro")
    market.unit("cold_reserve", 30, 90, cold_reserve_mw=5)
    market.unit("test", 30, 50, cold_reserve_mw=5).event("test", "test", 0)
    market.unit("transition", 30, 50, cold_reserve_mw=5).event("transition", "removed", -15, 0)
    for name in market.power:
        assert market.of_unit(name, "class") == [name]
    market.unit("SMALL", [{"cost": 5, "capacity_mw": 4}], 3, liquid_fuel=True)
    assert market.of_unit("SMALL", "class") == ["forced"]


def test_the_earliest_event_decides_who_bears_the_uplift():
    market = Tiny(5).unit("M", 10).unit("F", 20, 90).unit("R", 20, 90, cold_reserve_mw=1)
    market.event("F", "forced", 15, 45, "area_security", "FAR")
    market.event("F", "forced", 30, 60, "other").event("F", "forced", 45, 75, "transmission_limit")
    market.event("R", "cold_reserve", 15, 45, area="FAR").event("R", "cold_reserve", 30, 60)
    assert market.of_unit("F", "uplift_area") == [None, "FAR", "FAR", None, "HOME"]
    assert market.of_unit("R", "uplift_area") == ["HOME", "FAR", "FAR", "HOME", "HOME"]
    area, other, limit = "area_security", "other", "transmission_limit"
    assert market.of_unit("F", "cause") == ["out_of_merit", area, area, other, limit]
    assert market.of_unit("R", "cause") == ["registered", *["ordered"] * 3, "registered"]


def test_a_unit_says_why_it_is_forced_and_why_it_is_no_candidate():
    market = Tiny().unit("M", 10, 50).unit("FULL", 5, 90).unit("DEAR", 20, 50)
    market.unit("SMALL", [{"cost": 5, "capacity_mw": 4}], 3, liquid_fuel=True)
    market.unit("OUT", 1).unit("TEST", 1, 50).unit("BARE", [])
    market.event("OUT", "maintenance", 0).event("TEST", "test", 0).event("DEAR", "forced", 0)
    market.settings = {"forced_units_set_price": False}
    reasons = {
        "M": ("below_optimal_power", None),
        "FULL": (None, "loaded"),
        "DEAR": ("ordered", "ordered"),
        "SMALL": ("small_liquid", "small_liquid"),
        "OUT": (None, "outage"),
        "TEST": (None, "regime"),
        "BARE": (None, "no_cost"),
    }
    for unit, expected in reasons.items():
        assert (*market.of_unit(unit, "cause"), *market.of_unit(unit, "exclusion")) == expected
