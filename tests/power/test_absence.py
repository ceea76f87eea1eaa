from dataclasses import replace

import numpy as np
import pytest

from liquida.assets.power import absence
from liquida.assets.power.absence import Absences
from liquida.assets.power.placement import place, schedule
from liquida.assets.power.water import Plant

HOURS = 24


def random_rivers(seed):
    """Pairs of plants. With an odd seed, they have more water than the load can take."""
    rng = np.random.default_rng(seed)
    plants = [
        Plant(
            f"{river}{step}",
            capacity_mw=rng.choice([0, 1, 1, 1]) * rng.uniform(10, 150),
            mw_per_m3s=rng.uniform(0.5, 4),
            inflow_m3s=rng.uniform(0, 10),
            storage_hm3=rng.choice([0, 0.03, 0.2, 50]),
            downstream=None if step else f"{river}1",
            energy_mwh=rng.uniform(5, 60) * HOURS,
        )
        for river in "ABCDE"
        for step in range(2)
    ]
    return rng.uniform(*((20, 300) if seed % 2 else (900, 1200)), HOURS), plants


def absences_of(load_mw, plants):
    river_of = {plant.name: plant.name[0] for plant in plants}
    return Absences(load_mw, plants, river_of, schedule(load_mw, plants))


@pytest.mark.parametrize("seed", range(6))
def test_the_answers_are_those_of_placing_every_case(seed):
    load_mw, plants = random_rivers(seed)
    absences = absences_of(load_mw, plants)
    for river, offset_mw in zip("ABCDE", [0.01, -0.01, 5, -5, 50], strict=True):
        others = [plant for plant in plants if plant.name[0] != river]
        placed_mw = place(load_mw, others)[load_mw.argmax()]
        low_mw, high_mw = absences.bounds_mw(river)
        assert low_mw <= placed_mw <= high_mw < np.inf
        assert absences.others_exceed(river, placed_mw + offset_mw) == (offset_mw < 0)


def test_one_placement_answers_for_rivers_that_are_alike(monkeypatch):
    lake = Plant("", capacity_mw=50, mw_per_m3s=1, inflow_m3s=10, storage_hm3=50)
    lakes = [replace(lake, name=name, inflow_m3s=10 + n / 20) for n, name in enumerate("ABCDEF")]
    load_mw = 1000 + 30 * np.sin(np.arange(HOURS) * np.pi / 12)
    lowered_mw = place(load_mw, lakes)[load_mw.argmax()] - 20
    absences, placed = absences_of(load_mw, lakes), []
    monkeypatch.setattr(absence, "schedule", lambda *case: placed.append(case) or schedule(*case))
    assert all(absences.others_exceed(lake.name, lowered_mw) for lake in lakes)
    assert len(placed) == 1


def test_without_the_only_river_there_is_nothing():
    lake = Plant("A", capacity_mw=50, mw_per_m3s=1, inflow_m3s=10, storage_hm3=50)
    absences = absences_of(np.array([50.0, 100.0]), [lake])
    assert (absences.others_exceed("A", -1e-6), absences.others_exceed("A", 0)) == (True, False)
