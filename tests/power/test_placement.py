from dataclasses import replace

import numpy as np
import pytest
from scipy import optimize

from liquida.assets.power import quadratic
from liquida.assets.power.placement import Minimum, cannot_meet, peak_output_mw, place, run_for
from liquida.assets.power.quadratic import InfeasibleScheduleError, UnsettledScheduleError
from liquida.assets.power.water import Plant, RiverLoopError

HM3_PER_M3S_HOUR = 0.0036
LOAD = np.array([50.0, 100.0, 80.0, 60.0])
LAKE = Plant("LAKE", capacity_mw=100, mw_per_m3s=2, inflow_m3s=5, storage_hm3=10)
POND = replace(LAKE, storage_hm3=4 * HM3_PER_M3S_HOUR)


@pytest.mark.parametrize(
    ("plant", "expected_mw"),
    [
        pytest.param(LAKE, [0, 30, 10, 0], id="40 MWh shave the load to 70"),
        pytest.param(replace(LAKE, capacity_mw=18), [0, 18, 18, 4], id="capacity binds"),
        pytest.param(replace(LAKE, energy_mwh=24), [0, 22, 2, 0], id="energy binds"),
        pytest.param(replace(LAKE, storage_hm3=0), [10, 10, 10, 10], id="run of river"),
        # It holds 8 MWh: 4 are stored in hour 1, 8 drawn in hour 2, and 4 put back in hour 4.
        pytest.param(POND, [6, 18, 10, 6], id="reservoir binds"),
        pytest.param(replace(LAKE, inflow_m3s=500), LOAD, id="water beyond the load is spilled"),
        pytest.param(replace(LAKE, capacity_mw=0, storage_hm3=0), [0, 0, 0, 0], id="idle"),
    ],
)
def test_one_plant(plant, expected_mw):
    assert place(LOAD, [plant]) == pytest.approx(expected_mw, abs=1e-2)
    assert peak_output_mw(LOAD, [plant]) == pytest.approx(expected_mw[1], abs=1e-3)


def test_a_lake_regulates_the_plant_below_it():
    cascade = [replace(LAKE, downstream="LOW"), Plant("LOW", 100, mw_per_m3s=1, inflow_m3s=0)]
    # 20 m³/s-hours give 3 MW each: 60 MWh shave the load to 60.
    assert place(LOAD, cascade) == pytest.approx([0, 40, 20, 0], abs=1e-2)
    assert peak_output_mw(LOAD, run_for("LOW", cascade)) == pytest.approx(20, abs=1e-2)


def test_spill_reaches_the_plant_below_but_a_lake_below_does_not_help_the_one_above():
    cascade = [Plant("TOP", 4, 1, inflow_m3s=5, downstream="LAKE"), replace(LAKE, inflow_m3s=0)]
    assert place(LOAD, cascade) == pytest.approx([4, 34, 14, 4], abs=1e-3)


def test_a_minimum_takes_water_from_the_peak():
    night = Minimum({"LAKE": 1.0}, np.array([12.0, 0, 0, 0]))
    assert not cannot_meet(night, [LAKE])
    assert place(LOAD, [LAKE], [night]) == pytest.approx([12, 24, 4, 0], abs=1e-3)


def test_a_minimum_that_takes_all_the_water_is_met():
    flat = Minimum({"LAKE": 1.0}, np.full(4, 10.0))
    assert place(LOAD, [LAKE], [flat]) == pytest.approx(flat.mw, abs=1e-3)


@pytest.mark.parametrize(
    "plants", [[LAKE], [replace(LAKE, capacity_mw=0)], [Plant("LAKE", 9, 1, 0, energy_mwh=0)], []]
)
def test_a_minimum_beyond_the_water_is_infeasible(plants):
    flat = Minimum({"LAKE": 1.0}, np.full(4, 10.01))
    assert cannot_meet(flat, plants)
    with pytest.raises(InfeasibleScheduleError):
        place(LOAD, plants, [flat])


def test_a_solver_that_stops_early_gives_no_number(monkeypatch):
    monkeypatch.setattr(quadratic, "MAX_ITERATIONS", 1)
    with pytest.raises(UnsettledScheduleError, match="after 1 iterations"):
        place(LOAD, [LAKE])


def test_a_loop_is_refused():
    with pytest.raises(RiverLoopError, match="LAKE"):
        place(LOAD, [replace(LAKE, downstream="LAKE")])


def random_system(seed, hours=24):
    rng = np.random.default_rng(seed)
    plants = [
        Plant(
            str(i),
            capacity_mw=rng.uniform(10, 150),
            mw_per_m3s=rng.uniform(0.5, 4),
            inflow_m3s=rng.uniform(0, 10, hours if seed % 2 else None),
            storage_hm3=rng.choice([0, 0.03, 0.2, 50]),
            downstream=str(rng.integers(i + 1, 6)),
            energy_mwh=rng.uniform(5, 60) * hours,
        )
        for i in range(4)
    ]
    return rng.uniform(900, 1500, hours), plants


def best_value(value, plants, total_mw=None):
    """A linear programme apart from the code, with MW, spill and level for each plant and hour."""
    count, hours = len(plants), len(value)
    each_hour = np.eye(hours)
    arrives = np.array([[up.downstream == plant.name for up in plants] for plant in plants])
    leaves = np.kron(np.eye(count) - arrives, each_hour)
    turbined = leaves / np.repeat([plant.mw_per_m3s for plant in plants], hours)
    stored = np.kron(np.eye(count), each_hour - np.eye(hours, k=-1))
    rows = [np.hstack([turbined, leaves, stored])]
    sides = [np.broadcast_to(plant.inflow_m3s, hours) for plant in plants]
    total = np.kron([1] * count + [0] * 2 * count, each_hour)
    bounds = [(0, plant.capacity_mw) for plant in plants for _ in value]
    bounds += [(0, None)] * count * hours
    for plant in plants:
        half = plant.storage_hm3 / HM3_PER_M3S_HOUR / 2
        bounds += [(-half, half)] * (hours - 1) + [(0, 0)]
    capped = [np.kron(np.eye(count, 3 * count), np.ones(hours))]
    caps = [[plant.energy_mwh for plant in plants]]
    if total_mw is not None:
        capped, caps = [*capped, -total], [*caps, 1e-5 - total_mw]
    result = optimize.linprog(
        -value @ total,
        np.vstack(capped),
        np.concatenate(caps),
        np.vstack(rows),
        np.concatenate(sides),
        bounds,
    )
    return -result.fun if result.success else None


@pytest.mark.parametrize("seed", range(15))
def test_the_schedule_keeps_every_limit_and_none_is_better(seed):
    load_mw, plants = random_system(seed)
    output_mw = place(load_mw, plants)
    residual_mw = load_mw - output_mw
    assert best_value(residual_mw, plants, output_mw) is not None
    # A convex optimum is also the best schedule when hours are valued at its own gradient.
    assert residual_mw @ output_mw == pytest.approx(best_value(residual_mw, plants), rel=1e-7)


@pytest.mark.parametrize("seed", range(10))
def test_large_plants_turn_all_their_water_into_energy(seed):
    load_mw, plants = random_system(seed)
    plants = [replace(p, capacity_mw=1e3, energy_mwh=np.inf, downstream=None) for p in plants]
    water_mwh = sum(np.broadcast_to(p.inflow_m3s, 24).sum() * p.mw_per_m3s for p in plants)
    assert place(load_mw, plants).sum() == pytest.approx(water_mwh)


@pytest.mark.parametrize("seed", range(10))
def test_the_order_of_plants_is_irrelevant(seed):
    load_mw, plants = random_system(seed)
    assert place(load_mw, plants[::-1]) == pytest.approx(place(load_mw, plants), abs=1e-3)


@pytest.mark.parametrize("seed", range(25))
def test_the_closed_form_agrees_with_the_solver(seed):
    load_mw, plants = random_system(seed)
    for plant in plants:
        alone = run_for(plant.name, plants)
        solved_mw = place(load_mw, alone)[load_mw.argmax()]
        assert peak_output_mw(load_mw, alone) == pytest.approx(solved_mw, abs=1e-3)
