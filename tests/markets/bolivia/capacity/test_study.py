"""Whole states, worked out by hand."""

import random
from dataclasses import replace

import pandas as pd
import pytest

from liquida.assets.markets.bolivia.capacity import study
from liquida.assets.markets.bolivia.capacity.views import STUDY_VIEWS
from liquida.assets.markets.bolivia.settings import BoliviaSettings
from liquida.assets.power.dispatch import Dispatcher, NotSettledError
from tests.expectations.spanish import english_left_in
from tests.markets.bolivia.capacity.small_study import SmallStudy, by_point, by_unit, summary

OFF_TRUNK = {"node": "B", "network": "NET"}


def near(expected):
    return pytest.approx(expected, abs=0.002)


def test_capacity_and_cost_are_those_of_the_highest_temperature():
    market = SmallStudy().point("P", 70)
    market.thermal("G", 100, 20, max_temperature_c=40, own_use_pct=10, om_usd_mwh=3)
    results = market.curve("G", 90, 25, temperature_c=30).forecast()
    assert by_unit(results, "effective_mw") == near({"G": 80})
    assert by_unit(results, "base_cost_usd_mwh") == near({"G": 30 * 1.1 + 3})


def test_site_losses_come_off_before_the_export_limit_and_stop_at_zero():
    market = SmallStudy().point("P", 150, loss_mw=2).thermal("LAST", 100, 30)
    market.thermal("LIMITED", 50, 10, site_loss_mw=5, export_limit_mw=42)
    market.thermal("LOSSY", 50, 20, site_loss_mw=5, export_limit_mw=48)
    results = market.unit("WIND", "wind", 9, firm_offer_mw=1, site_loss_mw=2).forecast()
    assert by_unit(results, "firm_mw") == near({"LIMITED": 42, "LOSSY": 45, "WIND": 0, "LAST": 65})
    assert (summary(results).peak_mw, by_point(results, "demand_mw")) == (150, {"P": 152})


def test_spare_hydro_shares_the_demand_pro_rata():
    market = SmallStudy().hydro("H1", 60, 2000).hydro("H2", 20, 2000).thermal("G", 50, 10)
    results = market.point("P", 40).forecast()
    assert by_unit(results, "guaranteed_mw") == near({"H1": 60, "H2": 20, "G": 50})
    assert by_unit(results, "firm_mw") == near({"H1": 30, "H2": 10, "G": 0})


def displaced(demand_mw):
    """The night's minimum takes 70 of a day's 100 MWh, and leaves 30 MW for the peak."""
    return SmallStudy().hydro("H", 100, 100).night_minimum(7).point("P", demand_mw)


def test_thermal_units_replace_displaced_hydro_which_keeps_its_firm_capacity():
    results = displaced(140).thermal("G1", 50, 10).thermal("G2", 80, 20).forecast()
    assert summary(results).displaced_mw == near(70)
    assert by_unit(results, "firm_mw") == near({"H": 100, "G1": 50, "G2": 60})
    assert by_unit(results, "reserve_mw") == near({"H": 0, "G1": 10, "G2": 60})


def test_spare_hydro_is_displaced_only_from_what_was_dispatched():
    results = displaced(80).thermal("G", 60, 10).forecast()
    assert summary(results).displaced_mw == near(50)
    assert by_unit(results, "firm_mw") == near({"H": 80, "G": 50})


def test_what_nothing_replaces_is_reported_and_cuts_nobody():
    results = displaced(140).thermal("G", 50, 10).forecast()
    assert (summary(results).unreplaced_mw, summary(results).unserved_mw) == near((60, 0))
    assert by_point(results, "demand_mw") == {"P": 140}
    assert list(results["study_faults"].check_name) == ["unreplaced_hydro"]


def test_the_withdrawals_of_an_importing_network_bear_its_losses():
    """A flow of 50 MW loses 2.5 MW, and delivers 48.75."""
    market = SmallStudy().node("B", r_pu=0.1, network="NET").thermal("G", 80, 10)
    market.unit("WIND", "wind", 20, firm_offer_mw=11.25, **OFF_TRUNK)
    market.point("P1", 44, loss_mw=1, **OFF_TRUNK).point("P2", 15, **OFF_TRUNK).point("P3", 10)
    results = market.forecast()
    assert by_point(results, "demand_mw") == near({"P1": 46.875, "P2": 15.625, "P3": 10})
    assert by_point(results, "node") == {"P1": "A", "P2": "A", "P3": "A"}
    assert by_unit(results, "firm_mw") == near({"G": 61.25, "WIND": 11.25})


def test_the_plants_of_an_exporting_network_bear_its_losses():
    market = SmallStudy().node("B", r_pu=0.1, network="NET").thermal("G", 80, 10)
    market.unit("W1", "wind", 50, firm_offer_mw=45, **OFF_TRUNK)
    market.unit("W2", "wind", 50, firm_offer_mw=15, **OFF_TRUNK)
    results = market.point("P1", 8.75, **OFF_TRUNK).point("P2", 100).forecast()
    assert by_unit(results, "firm_mw") == near({"G": 51.25, "W1": 43.125, "W2": 14.375})
    assert by_point(results, "demand_mw") == near({"P1": 8.75, "P2": 100})


def test_only_the_node_that_goes_short_is_cut_and_pro_rata():
    market = SmallStudy().node("B", limit_mw=20).thermal("G", 100, 10).point("P", 50)
    results = market.point("Q1", 30, node="B").point("Q2", 10, node="B").forecast()
    assert (summary(results).closing_case, summary(results).peak_mw) == (2, 90)
    assert by_point(results, "demand_mw") == near({"P": 50, "Q1": 15, "Q2": 5})
    assert list(results["study_faults"].severity) == ["warning"]


def test_a_short_state_starts_again_with_its_own_peak_but_not_in_the_final_study():
    market = SmallStudy().thermal("G", 100, 10).point("P", 120).own_peak("P", 90)
    results = market.forecast()
    assert (summary(results).peak_month, summary(results).closing_case) == ("2025-03", 3)
    assert by_point(results, "demand_mw") == {"P": 90}
    assert list(results["closing_search"].is_served[:3]) == [False, False, True]
    assert by_point(market.final(), "demand_mw") == near({"P": 100})


def test_a_congested_pocket_is_cut_and_does_not_bring_in_the_states_own_peak():
    market = SmallStudy().node("B", limit_mw=20).thermal("G", 100, 10).point("Q", 50)
    results = market.point("P", 30, node="B").own_peak("P", 15).forecast()
    assert pd.isna(summary(results).peak_month)
    assert (summary(results).peak_mw, summary(results).unserved_mw) == near((80, 10))


@pytest.mark.parametrize(("offer_mw", "peak_mw"), [(51, 40), (51.3, 48.75)])
def test_offers_that_cover_the_peak_but_not_its_losses_fall_short(offer_mw, peak_mw):
    """Delivering 48.75 MW loses 2.5 MW."""
    market = SmallStudy().node("B", r_pu=0.1).thermal("G", offer_mw, 10)
    results = market.point("P", 48.75, node="B").own_peak("P", 40).forecast()
    assert summary(results).peak_mw == peak_mw


def test_a_metered_point_is_dispatched_at_its_node_and_billed_as_referred():
    """P draws 78.75 MW at B, where the plant gives 30. The rest is a flow that loses 2.5 MW."""
    market = SmallStudy().node("B", r_pu=0.1, limit_mw=55, network="NET").thermal("G", 80, 20)
    market.thermal("LOCAL", 30, 10, **OFF_TRUNK)
    results = market.point("P", 77.75, loss_mw=1, referred_mw=82, **OFF_TRUNK).final()
    assert by_unit(results, "firm_mw") == near({"G": 51.25, "LOCAL": 30})
    point = results["state_demands"].iloc[0]
    assert (point.peak_mw, point.loss_mw, point.network_loss_mw, point.demand_mw) == (82, 0, 0, 82)
    assert summary(results).peak_mw == 82


@pytest.mark.parametrize(("limit_mw", "demand_mw"), [(20, 18), (1, 0)])
def test_a_cut_comes_off_the_referred_peak_down_to_zero(limit_mw, demand_mw):
    market = SmallStudy().node("B", limit_mw=limit_mw, network="NET").thermal("G", 10, 20)
    market.unit("W", "wind", 50, firm_offer_mw=50)
    results = market.point("P", 30, loss_mw=3, referred_mw=31, **OFF_TRUNK).final()
    assert by_point(results, "demand_mw") == near({"P": demand_mw})


def test_the_final_study_takes_the_real_capacity_and_keeps_the_planned_cost():
    market = SmallStudy().thermal("NEW", 50, 10).thermal("OLD", 100, 20).point("P", 100)
    results = market.final(built=SmallStudy().curve("NEW", 30, 99).curve("OLD", 100, 20))
    assert by_unit(results, "firm_mw") == near({"NEW": 30, "OLD": 70})
    assert by_unit(results, "base_cost_usd_mwh") == near({"NEW": 10, "OLD": 20})


@pytest.mark.parametrize(
    ("built", "cause"),
    [
        (SmallStudy(), "no curve"),
        (SmallStudy().curve("G", 90, 10).curve("G", 80, 10, load_pct=50), "several capacities"),
        (SmallStudy().curve("G", 90, 10).curve("G", 80, 10, temperature_c=30), "max_temperature_c"),
    ],
)
def test_a_real_capacity_that_is_missing_or_doubtful_is_a_fault(built, cause):
    results = SmallStudy().thermal("G", 100, 10).point("P", 80).final(built=built)
    [message] = results["study_faults"].message
    assert cause in message
    assert english_left_in(message) == set()
    assert results["firm_capacity"].empty


@pytest.mark.parametrize(
    ("peak_mw", "cheap_mw", "dear_mw"),
    [(150, 100, 50), (130, 85, 45), (100, 64, 36), (92, 60, 32)],
)
def test_assigned_capacity_is_kept_as_far_as_the_demand_allows(peak_mw, cheap_mw, dear_mw):
    market = SmallStudy().thermal("CHEAP", 100, 10).thermal("DEAR", 50, 20).point("P", peak_mw)
    results = market.held("CHEAP", 80).held("DEAR", 45).final(held_units="assigned")
    assert by_unit(results, "firm_mw") == near({"CHEAP": cheap_mw, "DEAR": dear_mw})


def test_assigned_capacity_gives_way_to_the_guarantee_the_lines_and_the_area_rules():
    market = SmallStudy().node("B", limit_mw=35).node("C").point("P", 100)
    market.thermal("FAR", 50, 30, node="B").thermal("SMALL", 20, 20, node="C")
    market.unit("W", "wind", 90, firm_offer_mw=90, node="C").thermal("NEEDED", 10, 40)
    market.add("state_area_requirements", area="NORTH", min_units=1, min_generation_mw=0)
    results = market.held("FAR", 50).held("SMALL", 25).final(held_units="assigned")
    assert by_unit(results, "firm_mw") == near({"FAR": 35, "SMALL": 20, "NEEDED": 6, "W": 39})


def test_assigned_reserve_stays_reserve():
    """G2 must run, so it is firm up to its minimum. G1, though cheaper, takes none of its 35 MW."""
    market = displaced(160).thermal("G1", 100, 10).thermal("G2", 40, 20)
    market.held("G2", 35, reserve_mw=35)
    assert by_unit(market.final(), "firm_mw")["G2"] < 35
    results = market.final(held_units="assigned")
    assert by_unit(results, "firm_mw")["G2"] == near(35)
    assert by_unit(results, "reserve_mw")["G2"] == near(11)


@pytest.mark.parametrize("seed", range(4))
def test_a_forecast_that_comes_true_keeps_every_assigned_capacity(seed):
    draw = random.Random(seed).uniform
    market = SmallStudy().node("B", r_pu=draw(0.01, 0.1)).node("C", r_pu=draw(0.01, 0.1))
    for number, node in enumerate("ABCABC"):
        market.thermal(f"G{number}", draw(20, 60), draw(10, 12), node=node)
        market.point(f"P{number}", draw(10, 30), node=node)
    firm_mw = by_unit(market.forecast(), "firm_mw")
    for unit in filter(firm_mw.get, firm_mw):
        market.held(unit, firm_mw[unit])
    assert by_unit(market.final(held_units="assigned"), "firm_mw") == near(firm_mw)


def test_a_held_unit_stays_on_at_its_minimum_in_the_final_study():
    market = SmallStudy().thermal("CHEAP", 100, 10).thermal("DEAR", 50, 20).point("P", 95)
    market.held("DEAR", 45)
    assert by_unit(market.forecast(), "firm_mw") == near({"CHEAP": 95, "DEAR": 0})
    assert by_unit(market.final(), "firm_mw") == near({"CHEAP": 65, "DEAR": 30})


def test_the_final_study_scales_the_load_to_the_metered_peak():
    """The peak then stands 90 MW above the rest. The other 24 MWh raise every hour by 1 MW."""
    market = SmallStudy().hydro("H", 200, 114).thermal("G", 10, 10).point("P", 100)
    assert by_unit(market.forecast(), "guaranteed_mw")["H"] == near(114)
    assert by_unit(market.final(), "guaranteed_mw")["H"] == near(91)


def test_a_negative_metered_peak_is_kept_with_a_warning():
    market = SmallStudy().node("B").thermal("G", 100, 10).point("P", 80)
    results = market.point("Q", -3, node="B").final()
    assert by_point(results, "demand_mw") == {"P": 80, "Q": -3}
    assert list(results["study_faults"].subject) == ["Q"]


def test_a_market_without_tariffs_has_no_final_study():
    results = SmallStudy().point("P", None).final(tariffs=0)
    assert all(frame.empty for frame in results.values())


@pytest.mark.parametrize(
    ("spoil", "subject", "cause"),
    [
        (lambda m: m.point("Q", None), "Q", "no annual peak"),
        (lambda m: m.point("Q", 1, node="Z"), "Q", "not in service"),
        (lambda m: m.point("Q", 50).own_peak("P", 9).own_peak("Q", None), "Q", "2025-03"),
        (lambda m: m.unit("X", "thermal", 9), "X", "no curve"),
        (lambda m: m.thermal("X", 9, 5, forced_outage_rate=None), "X", "forced_outage_rate"),
        (lambda m: m.curve("G", 90, 10, temperature_c=30), "G", "max_temperature_c"),
        (lambda m: m.curve("G", 50, 10, load_pct=50), "G", "several capacities"),
        (lambda m: m.curve("G", 100, 1, fuel="OIL", price=None), "OIL", "no price"),
        (
            lambda m: m.thermal("X", 9, 5, max_temperature_c=40).curve("X", 1, 5, temperature_c=25),
            "X",
            "no capacity",
        ),
        (lambda m: m.thermal("X", 9_000_000.01, 5), None, "capacity_mw in MW"),
        (lambda m: m.unit("X", "hydro", 9), "X", "no plant"),
        (lambda m: m.hydro("H", 9, 100, scenarios=1), None, "two or more"),
        (lambda m: m.night_minimum(1), "NORTH", "no hydro unit"),
        (lambda m: m.hydro("H", 9, 10).night_minimum(5), None, "NORTH"),
        (
            lambda m: m.add(
                "state_area_requirements", area="NORTH", min_units=2, min_generation_mw=0
            ),
            "NORTH",
            "min_units is 2",
        ),
    ],
)
def test_a_fault_names_its_state_and_cause_once_and_leaves_no_number(spoil, subject, cause):
    results = spoil(SmallStudy().thermal("G", 100, 10).point("P", 80)).forecast()
    [fault] = results["study_faults"].to_dict("records")
    assert (fault["severity"], fault["subject"]) == ("error", subject)
    assert "2024-11-01 to 2025-04-30" in fault["message"]
    assert cause in fault["message"]
    assert english_left_in(fault["message"]) == set()
    assert all(results[view.name].empty for view in STUDY_VIEWS)


@pytest.mark.parametrize(("peak_mw", "faults"), [(80, []), (8, ["area_requirement"]), (500, [])])
def test_an_area_rule_is_no_fault_at_a_probability_that_serves_too_little(peak_mw, faults):
    """G guarantees nothing above a probability of 0.95, and its whole capacity up to it."""
    market = SmallStudy().node("B").thermal("G", 100, 10, forced_outage_rate=0.05)
    market.unit("W", "wind", 10, node="B", firm_offer_mw=10).point("P", peak_mw)
    market.add("state_area_requirements", area="NORTH", min_units=1, min_generation_mw=0)
    found = market.forecast()["study_faults"]
    assert list(found.query("severity == 'error'").check_name) == faults


def test_a_solver_that_does_not_settle_is_a_fault(monkeypatch):
    def give_up(*_):
        raise NotSettledError("the losses did not settle")

    monkeypatch.setattr(Dispatcher, "dispatch", give_up)
    results = SmallStudy().thermal("G", 100, 10).point("P", 80).forecast()
    assert list(results["study_faults"].check_name) == ["no_convergence"]
    assert results["firm_capacity"].empty


@pytest.mark.parametrize("proofs", [(False, True), (True, False)])
def test_either_dispatch_not_proven_best_is_a_warning(monkeypatch, proofs):
    dispatch, proofs = Dispatcher.dispatch, iter(proofs)
    monkeypatch.setattr(
        Dispatcher, "dispatch", lambda *a: replace(dispatch(*a), is_proven_best=next(proofs))
    )
    results = displaced(80).thermal("G", 60, 10).forecast()
    [fault] = results["study_faults"].to_dict("records")
    assert (fault["check_name"], fault["severity"]) == ("unproven_dispatch", "warning")
    assert by_unit(results, "firm_mw") == near({"H": 80, "G": 50})


def test_like_states_are_worked_out_once_and_others_apart(monkeypatch):
    calls, study_state = [], study.study_state
    monkeypatch.setattr(study, "study_state", lambda *a: calls.append(a) or study_state(*a))
    frames = SmallStudy().thermal("G", 100, 10).point("P", 80).frames()
    assert (
        list(study.forecast_study(BoliviaSettings(), **frames)["firm_capacity"].unit) == ["G"] * 2
    )
    assert len(calls) == 1
    frames["state_points"]["mw"] = [80, 70]
    firm = study.forecast_study(BoliviaSettings(), **frames)["firm_capacity"]
    assert list(firm.firm_mw) == near([80, 70])


@pytest.mark.parametrize("seed", range(3))
def test_power_balances_whatever_the_order_of_the_rows(seed):
    draw = random.Random(seed).uniform
    market = SmallStudy().node("B", r_pu=draw(0.01, 0.1), network="NET")
    for number in range(6):
        place = OFF_TRUNK if number < 2 else {}
        market.thermal(f"G{number}", draw(20, 60), draw(10, 30), forced_outage_rate=0.03, **place)
        market.point(f"P{number}", draw(10, 40), loss_mw=draw(0, 1), **place)
    frames = market.frames()
    results = study.forecast_study(BoliviaSettings(), **frames)
    firm_mw, demand_mw = by_unit(results, "firm_mw"), by_point(results, "demand_mw")
    assert sum(firm_mw.values()) == near(sum(demand_mw.values()))
    assert sum(demand_mw.values()) > 0

    shuffled = {name: frame.sample(frac=1, random_state=seed) for name, frame in frames.items()}
    for name, frame in study.forecast_study(BoliviaSettings(), **shuffled).items():
        pd.testing.assert_frame_equal(frame, results[name], check_exact=True)
