"""The load is 1000 MW, with 1100 MW for one hour a day: 7 MWh a week shave 1 MW off the peak."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from liquida.assets.markets.bolivia.capacity import cascades
from liquida.assets.markets.bolivia.capacity.hydro import (
    HydroError,
    Hydrology,
    HydroPlant,
    HydroUnit,
)
from liquida.assets.power import quadratic

ENDS = pd.date_range("2025-05-01 01:00", "2025-11-01", freq="h")
LOAD = pd.DataFrame({"interval_end": ENDS, "mw": np.where(ENDS.hour == 20, 1100.0, 1000.0)})
COLUMNS = ["plant", "scenario", "week", "gwh"]
P = 0.95


def lake(name, cascade=None, downstream=None):
    return HydroPlant(name, cascade or name, 1.0, 100.0, downstream)


def hydrology(plants, weekly_mwh):
    """A plant's energy is one number, or one for each subperiod."""
    rows = [
        (plant, scenario, week, mwh / 1000)
        for plant, energy in weekly_mwh.items()
        for week, mwh in enumerate(np.repeat(np.broadcast_to(energy, 3), [7, 13, 6]), start=18)
        for scenario in "ab"
    ]
    return Hydrology(2025, plants, pd.DataFrame(rows, columns=COLUMNS), LOAD)


def units(**capacity_mw):
    return [HydroUnit(name, name, f"area {name}", mw) for name, mw in capacity_mw.items()]


def at_night(mw):
    return np.array([mw] + [0.0] * 23)


def test_subperiods_weigh_by_their_weeks_and_units_share_by_capacity():
    rivers = hydrology([lake("A")], {"A": [7 * 52, 7 * 26, 7 * 13]})
    pair = [HydroUnit("A1", "A", "N", 60), HydroUnit("A2", "A", "N", 20)]
    # (7 · 52 + 13 · 26 + 6 · 13) / 26 = 30.
    assert rivers.guarantee(pair, P).unit_mw == pytest.approx({"A1": 22.5, "A2": 7.5})


@pytest.mark.parametrize(("storage_hm3", "mw"), [(0, 2), (0.036, 12), (100, 48)])
def test_the_reservoir_decides_what_reaches_the_peak(storage_hm3, mw):
    # The river gives 2 MW, and 0.036 hm³ hold 10 MWh more.
    rivers = hydrology([HydroPlant("A", "A", 1.0, storage_hm3)], {"A": 2 * 168})
    assert rivers.guarantee(units(A=90), P).unit_mw["A"] == pytest.approx(mw, abs=1e-2)


def test_a_cascade_shares_its_power_by_individual_maxima():
    plants = [lake("A", "C", "B"), HydroPlant("B", "C", 2.0)]
    rows = hydrology(plants, {"A": 420, "B": 840}).guarantee(units(A=200, B=80), P).placements
    # Alone, A places 60 and B, on A's lake, its 80. Together they have 1260 MWh:
    # 700 flatten the load, and the other 560 spread over 168 hours.
    total_mw = 100 + 560 / 168
    assert [row.individual_max_mw for row in rows[:2]] == pytest.approx([60, 80], abs=1e-2)
    alone_mw = np.array([60, 80]) * total_mw / 140
    assert [row.alone_mw for row in rows[:2]] == pytest.approx(alone_mw, abs=1e-2)
    # With those caps, water that B would spill is worth more off the peak, so A gives half of B.
    placed_mw = alone_mw * 1.5 * alone_mw[1] / total_mw
    assert [row.placed_mw for row in rows[:2]] == pytest.approx(placed_mw, abs=1e-2)


def test_a_plant_out_of_service_passes_the_water_on_without_its_lake():
    plants = [HydroPlant("A", "C", 1, 0, "M"), lake("M", "C", "B"), HydroPlant("B", "C", 1)]
    rivers = hydrology(plants, {"A": 168, "B": 3 * 168})
    assert rivers.guarantee(units(A=50, B=50), P).unit_mw == pytest.approx(
        {"A": 1, "B": 3}, abs=1e-3
    )


def test_only_competing_cascades_bear_the_shortfall():
    plants = [lake("A"), lake("B"), HydroPlant("R", "R", 1.0)]
    rivers = hydrology(plants, {"A": 7 * 93, "B": 7 * 31, "R": 168 * 10})
    result = rivers.guarantee(units(A=100, B=100, R=50), P)
    # 700 MWh flatten the load, and the other 168 lower it by 1 MW: 101 MW of 124.
    assert result.unit_mw == pytest.approx({"A": 75.75, "B": 25.25, "R": 10}, abs=1e-2)
    assert [row.competes for row in result.placements[:3]] == [True, True, False]


@pytest.mark.parametrize("seed", range(4))
def test_sparing_the_solver_for_a_steady_cascade_changes_no_placement(seed, monkeypatch):
    rng = np.random.default_rng(seed)
    plants = [lake("A", "C", "B"), HydroPlant("B", "C", 1.0), lake("L"), HydroPlant("R", "R", 1.0)]
    plants.append(lake("FULL"))
    energy = dict(zip("ABLR", rng.uniform(300, 1500, 4), strict=True)) | {"FULL": 168 * 20}
    fleet = units(A=60, B=rng.choice([5, 80]), L=100, R=50, FULL=10)
    spared = hydrology(plants, energy).guarantee(fleet, P)
    monkeypatch.setattr(cascades, "can_run_flat_out", lambda plant: False)
    assert spared == hydrology(plants, energy).guarantee(fleet, P)
    assert any(row.competes for row in spared.placements)


def test_a_night_minimum_displaces_the_units_of_its_area():
    rivers = hydrology([lake("A"), lake("B")], {"A": 7 * 40, "B": 7 * 20})
    minimums = {"area A": at_night(15), "area B": at_night(0)}
    result = rivers.displacement(units(A=90, B=90), P, minimums, {"A": 40, "B": 20})
    assert result.unit_mw == pytest.approx({"A": 15, "B": 0}, abs=1e-2)


@pytest.mark.parametrize(("firm_mw", "displaced_mw"), [(40, 15), (30, 5), (20, 0)])
def test_spare_hydro_is_displaced_first(firm_mw, displaced_mw):
    rivers = hydrology([lake("A")], {"A": 7 * 40})
    result = rivers.displacement(units(A=90), P, {"area A": at_night(15)}, {"A": firm_mw})
    assert result.total_mw == pytest.approx(displaced_mw, abs=1e-3)


@pytest.mark.parametrize(("firm_mw", "displaced_mw"), [(17, 17 - 360 / 26), (13, 0)])
def test_the_subperiods_mean_output_is_taken_from_the_firm_capacity(firm_mw, displaced_mw):
    """The river gives 30, 10 and 20 MW for 7, 13 and 6 weeks, and so guarantees 460 / 26 MW.

    Capped at that, its mean is (13 · 460 / 26 + 13 · 10) / 26 MW.
    """
    rivers = hydrology([HydroPlant("A", "A", 1.0)], {"A": [168 * 30, 168 * 10, 168 * 20]})
    result = rivers.displacement(units(A=90), P, {"area A": at_night(5)}, {"A": firm_mw})
    assert result.total_mw == pytest.approx(displaced_mw, abs=1e-3)


@pytest.mark.parametrize(
    ("minimums", "message"),
    [
        ({"area A": np.full(24, 2.0), "area B": at_night(1)}, "area area A cannot.*weeks 18-24"),
        ({"area B": at_night(21)}, "area area B cannot.*weeks 18-24"),
        ({"area X": at_night(1)}, "area X cannot be met: it has no hydro unit"),
        ({"area A": np.ones(25)}, "24 or 168 hours"),
    ],
)
def test_a_minimum_that_cannot_be_met_names_its_area(minimums, message):
    rivers = hydrology([lake("A"), lake("B")], {"A": 7 * 40, "B": 7 * 20})
    with pytest.raises(HydroError, match=message):
        rivers.displacement(units(A=90, B=90), P, minimums, {"A": 40, "B": 20})


@pytest.mark.parametrize(
    ("plants", "message"),
    [
        ([lake("A", "C", "B"), lake("B", "C", "A")], "flows back"),
        ([lake("A", "C", "B"), lake("B", "D")], "no plant of its cascade"),
        ([lake("B")], "unit A needs a plant"),
    ],
)
def test_a_broken_registry_is_refused(plants, message):
    with pytest.raises(HydroError, match=message):
        hydrology(plants, {"A": 1, "B": 1}).guarantee(units(A=1), P)


def test_an_unsettled_placement_names_its_plants(monkeypatch):
    monkeypatch.setattr(quadratic, "MAX_ITERATIONS", 1)
    with pytest.raises(HydroError, match="A, B in weeks 18-24 did not settle"):
        hydrology([lake("A"), lake("B")], {"A": 70, "B": 70}).guarantee(units(A=9, B=9), P)


def random_study(seed):
    rng = np.random.default_rng(seed)
    plants = [
        replace(plant, mw_per_m3s=rng.uniform(1, 5), storage_hm3=rng.choice([0, 0.1, 30]))
        for plant in (lake("A", "C", "B"), lake("B", "C"), lake("D"), lake("E"))
    ]
    rows = [(p.name, s, w, rng.gamma(4, 1)) for p in plants for s in "abc" for w in range(18, 44)]
    shape_mw = 1300 + 250 * np.sin((ENDS.hour - 14) * np.pi / 12) + rng.normal(0, 20, len(ENDS))
    fleet = units(**{plant.name: rng.uniform(20, 200) for plant in plants})
    return plants, pd.DataFrame(rows, columns=COLUMNS), LOAD.assign(mw=shape_mw), fleet


@pytest.mark.parametrize("seed", range(4))
def test_guarantees_keep_their_limits_in_any_order_of_rows(seed):
    plants, scenarios, load, fleet = random_study(seed)
    result = Hydrology(2025, plants, scenarios, load).guarantee(fleet, P)
    backwards = Hydrology(2025, plants[::-1], scenarios[::-1], load[::-1])
    assert backwards.guarantee(fleet[::-1], P) == result
    for row in result.placements:
        assert 0 < row.placed_mw <= row.alone_mw <= row.capacity_mw


@pytest.mark.parametrize("seed", range(2))
def test_the_cascades_that_compete_are_those_found_by_placing_without_each(seed, monkeypatch):
    plants, scenarios, load, fleet = random_study(seed)
    plants, load = [replace(p, storage_hm3=30) for p in plants], load.assign(mw=load["mw"] / 3)
    placed = Hydrology(2025, plants, scenarios, load).guarantee(fleet, P)
    monkeypatch.setattr("liquida.assets.markets.bolivia.capacity.rivers.BOUNDED_FROM_PLANTS", 0)
    assert placed == Hydrology(2025, plants, scenarios, load).guarantee(fleet, P)
    assert any(row.competes for row in placed.placements)


# With its default settings, the solver stalls on 37 and 112.
@pytest.mark.parametrize("seed", [0, 1, 2, 3, 37, 112])
def test_a_minimum_that_does_not_bind_moves_nothing(seed):
    plants, scenarios, load, fleet = random_study(seed)
    plants[-1] = replace(plants[-1], storage_hm3=0)
    rivers = Hydrology(2025, plants, scenarios, load)
    firm_mw = rivers.guarantee(fleet, P).unit_mw
    # E runs on the river, far above this minimum.
    rows = rivers.displacement(fleet, P, {"area E": np.ones(24)}, firm_mw).subperiods
    free_mw = [row.free_mw for row in rows]
    assert [row.constrained_mw for row in rows] == pytest.approx(free_mw, abs=1e-3)
