import doctest
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from threadpoolctl import threadpool_limits

from liquida.assets.power.adequacy import (
    HydroPlant,
    InvalidSystemError,
    ScheduleError,
    System,
    Target,
    Unit,
    UnreachableTargetError,
    assess,
    carrying_capability,
    elcc,
    marginal_elcc,
    measure_risk,
    schedule,
)
from liquida.assets.power.adequacy.stores import gather_stores
from liquida.assets.power.convolution import can_divide_out, convolve, divide_out
from tests.power.adequacy_longhand import by_linear_programme, enumerated, random_system

FLAT = np.full(24, 50.0)
EVENING = np.tile([40.0] * 10 + [100.0] * 4 + [40.0] * 10, 2)
SURE = Unit("SURE", 100)


def without(system, *names):
    return replace(system, units=[unit for unit in system.units if unit.name not in names])


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize(
    "target", [Target("lole", 2.345), Target("eens", 7), Target("lole", 1e-4), Target("eens", 0)]
)
def test_risk_and_capabilities_are_those_of_every_state_enumerated(seed, target):
    system = random_system(seed, stores=False)
    found = assess(system, target)
    assert found.risk.lole_h == pytest.approx(enumerated(system, "lole"))
    assert found.risk.eens_mwh == pytest.approx(enumerated(system, "eens"))
    for name, mw in [(None, 0), *found.elcc_mw.items()]:
        rest, capability = without(system, name), found.capability_mw - mw
        assert enumerated(rest, target.metric, capability) <= target.limit + 1e-9
        assert enumerated(rest, target.metric, capability + 0.01) > target.limit


@pytest.mark.parametrize("seed", [*range(16), 79])
def test_a_schedule_is_nearly_as_good_as_a_linear_programmes_and_never_better(seed):
    system, limit = random_system(seed), [0.5, 5, 50][seed % 3]
    least = by_linear_programme(system)
    assert least - 1e-6 <= measure_risk(system).eens_mwh <= least * 1.005 + 0.01
    missed = by_linear_programme(system, limit) - carrying_capability(system, Target("eens", limit))
    assert -1e-6 <= missed < 0.1


@pytest.mark.parametrize("seed", [2, 5])
def test_every_fleet_is_scheduled_anew(seed):
    system = random_system(seed)
    whole = by_linear_programme(system, 5)
    for name, mw in marginal_elcc(system, Target("eens", 5)).items():
        assert mw == pytest.approx(whole - by_linear_programme(without(system, name), 5), abs=0.1)


def test_an_adapted_schedule_lies_between_the_kept_one_and_a_fresh_one(monkeypatch):
    rng = np.random.default_rng(0)
    units = [Unit(f"T{i}", 20 + i, 0.1) for i in range(30)]
    units.append(Unit("WIND", 40, profile_mw=rng.uniform(0, 40, 96)))
    units.append(Unit("STORE", 200, storage_mwh=900, efficiency=0.85))
    system = System(700 + 150 * np.sin(np.arange(96) * np.pi / 12), units)

    def wind(effort):
        found = assess(system, Target("eens", 5), effort)
        return found.elcc_mw["WIND"], found.elcc_error_mw["WIND"], found.elcc_method["WIND"]

    fresh, *how = wind(1)
    assert how == [0, "fresh"]
    adapted, error_mw, method = wind(0)
    assert (method, adapted - fresh <= error_mw) == ("adapted", True)
    monkeypatch.setattr(elcc, "_NEGLIGIBLE_REGRET_MW", np.inf)
    kept, error_mw, method = wind(0)
    assert (method, kept - fresh <= error_mw) == ("kept", True)
    assert kept > fresh + 0.5
    assert fresh - 0.011 <= adapted < fresh + (kept - fresh) / 3


def test_a_budget_of_one_fresh_schedule_goes_to_the_largest_error():
    system, target = random_system(5), Target("eens", 5)
    before = assess(system, target, effort=0)
    adapted = [name for name, method in before.elcc_method.items() if method == "adapted"]
    work = gather_stores([u for u in system.units if u.name[0] in "BH"], system.plants, 36).inflow
    after = assess(system, target, effort=1.5 * work.size / elcc.FRESH_WORK)
    assert len(adapted) > 1
    renewed = [name for name in adapted if after.elcc_method[name] == "fresh"]
    assert renewed == [max(adapted, key=before.elcc_error_mw.get)]


def test_many_like_batteries_are_joined_at_little_cost_and_an_unlike_one_is_not():
    system, rng = random_system(3, stores=False), np.random.default_rng(0)
    like = [
        Unit(
            f"B{i}", 3, rng.uniform(0, 0.05), storage_mwh=3 * (2 + i % 3), efficiency=0.9 - i / 500
        )
        for i in range(12)
    ]
    batteries = [*like, Unit("LONG", 0.1, storage_mwh=5)]
    stores = gather_stores(batteries, [], 1)
    assert (len(stores.swing), stores.swing.min()) == (6, pytest.approx(2.5))
    system = replace(system, units=[*system.units, *batteries])
    exact = by_linear_programme(system, 5)
    assert carrying_capability(system, Target("eens", 5)) == pytest.approx(exact, abs=0.05)


def test_any_wish_for_a_batterys_level_gives_an_output_within_its_limits():
    stores = gather_stores([Unit("B", 10, storage_mwh=30, efficiency=0.8)], [], 500)
    output = stores.output_mw(np.random.default_rng(1).normal(0, 20, (500, 1)).clip(-4, 4))
    level = 15 - np.cumsum(np.where(output > 0, output, 0.8 * output))
    assert np.abs(output).max() == pytest.approx(10)
    assert level[-1] >= 15 - 1e-9
    assert 0 <= level.min() < level.max() <= 30


@pytest.mark.parametrize(("mwh", "expected"), [(40, 10), (400, 20), (0, 0)])
def test_a_battery_is_limited_by_its_energy_or_its_power(mwh, expected):
    system = System(EVENING, [SURE, Unit("B", 20, storage_mwh=mwh, efficiency=0.9)])
    assert marginal_elcc(system, Target("eens", 0.5))["B"] == pytest.approx(expected, abs=0.03)


def test_water_passes_a_plant_whose_units_are_taken_out():
    plants = [HydroPlant("UP", 1, 10.0, downstream="DOWN"), HydroPlant("DOWN", 2, 1.0)]
    units = [SURE, Unit("U", 50, plant="UP"), Unit("D", 50, plant="DOWN")]
    assert marginal_elcc(System(FLAT, units, plants), Target()) == {"SURE": 100, "U": 10, "D": 22}


def test_a_group_leaves_together_and_is_not_the_unit_of_the_same_name():
    system = random_system(4, stores=False)
    pair = [Unit("A", 30, 0.1, group="WIND"), Unit("C", 10, 0.2, group="WIND")]
    whole = replace(system, units=[*system.units, *pair])
    lost = carrying_capability(whole, Target()) - carrying_capability(system, Target())
    found = marginal_elcc(whole, Target())
    assert (found["A"], found["C"]) == pytest.approx((0.75 * lost, 0.25 * lost))


def test_results_ignore_the_order_of_units_and_the_number_of_threads():
    system = random_system(5, hours=1500)
    with threadpool_limits(1):
        one = assess(system, Target())
    with threadpool_limits(2):
        other = assess(
            replace(system, units=system.units[::-1], plants=system.plants[::-1]), Target()
        )
    assert (one.capability_mw, one.elcc_mw) == (other.capability_mw, other.elcc_mw)
    assert one.risk.net_load_mw.tolist() == other.risk.net_load_mw.tolist()


def test_a_system_with_no_risk_has_a_capability_and_units_of_0_mw_have_no_elcc():
    nothing = [Unit("FIRM", 0, 0.1), Unit("STORE", 0, storage_mwh=9), Unit("DAM", 0, plant="P")]
    units = [SURE, Unit("B", 10, storage_mwh=20, efficiency=0.9), *nothing]
    found = assess(System(EVENING - 30, units, [HydroPlant("P", 1, 5.0, 1.0)]), Target("eens", 0))
    assert (found.risk.lole_h, found.risk.eens_mwh) == (0, 0)
    assert found.capability_mw == pytest.approx(35, abs=0.011)
    assert [found.elcc_mw[unit.name] for unit in nothing] == [0, 0, 0]


def test_a_target_of_0_sees_even_the_least_likely_outage():
    units = [SURE, *(Unit(f"T{i}", 10, 0.01) for i in range(40))]
    assert carrying_capability(System(FLAT, units), Target("lole", 0)) == 50


def test_with_no_units_the_capability_is_negative():
    assert assess(System(FLAT, [], import_mw=20), Target()).capability_mw == -30


def test_a_metric_equal_to_the_target_meets_it():
    assert carrying_capability(System(FLAT, [Unit("A", 80, 0.1)]), Target("lole", 2.4)) == 30


@pytest.mark.parametrize(
    "target", [Target("lole", 24), Target("eens", -1), Target("eens", np.nan), Target("lolp", 1)]
)
def test_a_target_with_no_answer_is_refused(target):
    with pytest.raises(UnreachableTargetError):
        assess(System(FLAT, [SURE]), target)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"load_mw": np.array([])}, "at least one hour"),
        ({"load_mw": np.array([1, np.nan])}, "the load is nan in hour 2"),
        ({"units": [SURE, SURE]}, "two units are named SURE"),
        ({"units": [Unit("A", -1)]}, "the capacity of A is -1"),
        ({"units": [Unit("A", 1, 5)]}, "the outage rate of A is 5"),
        ({"units": [Unit("A", 1, profile_mw=np.ones(3))]}, "the profile of A has 3 hours"),
        ({"units": [Unit("A", 1, storage_mwh=1, efficiency=85)]}, "the efficiency of A is 85"),
        ({"units": [Unit("A", 0.01, 0.1), Unit("B", 9e6, 0.1)]}, "capacity levels"),
        ({"plants": [HydroPlant("P", 1, -2.0)]}, "the inflow of P is -2"),
        ({"plants": [HydroPlant("P", 1, downstream="P")]}, "the water of P flows back"),
    ],
)
def test_a_senseless_system_is_refused_with_its_cause(change, message):
    with pytest.raises(InvalidSystemError, match=message):
        assess(replace(System(FLAT, [SURE]), **change), Target())


def test_a_schedule_that_does_not_converge_is_an_error(monkeypatch):
    monkeypatch.setattr(schedule, "MAX_ITERATIONS", 3)
    with pytest.raises(ScheduleError, match="MW from the best after 3 steps"):
        assess(random_system(0), Target())


@pytest.mark.parametrize("seed", range(5))
def test_dividing_units_out_equals_convolving_the_rest(seed):
    rng = np.random.default_rng(seed)
    mw, rate = rng.uniform(0, 30, 60).round(2), rng.choice([0, 0.02, 0.1, 0.35, 1], 60)
    mw[0], loads = 0.01, np.linspace(-1, mw.sum(), 999)
    divided = divide_out(convolve(mw, rate), mw[:3], rate[:3])
    expected = convolve(mw[3:], rate[3:]).loss_of_load(loads)
    assert divided.loss_of_load(loads) == pytest.approx(expected, abs=1e-13)
    assert not can_divide_out(np.array([0.499]))


def test_the_example_in_the_docs_is_true():
    page = Path(__file__).resolve().parents[2] / "docs/reference/adequacy.md"
    failed, attempted = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 0) == (0, True)
