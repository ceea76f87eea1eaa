import numpy as np
import pytest

from liquida.assets.markets.bolivia.capacity.thermal import ThermalFleet, share_residue


def test_two_units_by_hand():
    # Together they hold 20 MW with 0.95. Alone, the first holds nothing and the second 20 MW.
    guarantee = ThermalFleet(np.array([10.0, 20.0]), np.array([0.2, 0.05])).guarantee(0.95)
    assert guarantee.total_mw == 20
    assert guarantee.initial_mw.tolist() == [0, 20]
    assert guarantee.guaranteed_mw.tolist() == [0, 20]


def test_the_residue_goes_by_what_each_unit_lacks():
    shared = share_residue(20, np.array([8.0, 16.0]), np.array([10.0, 22.0]))
    assert shared == pytest.approx([7, 13])


def test_with_nothing_lacking_it_goes_by_capacity():
    capacity = np.array([10.0, 30.0])
    assert share_residue(20, capacity, capacity) == pytest.approx([5, 15])


def test_a_unit_that_would_go_negative_gets_zero():
    shared = share_residue(20, np.array([1.0, 19.0, 10.0]), np.array([21.0, 20.0, 13.0]))
    assert shared == pytest.approx([0, 16.75, 3.25])


@pytest.mark.parametrize("seed", range(20))
def test_guarantees_add_up_to_the_total_within_each_capacity(seed):
    rng = np.random.default_rng(seed)
    count = rng.integers(0, 9)
    capacity = rng.uniform(0, 60, count) * (rng.random(count) > 0.1)
    fleet = ThermalFleet(capacity, rng.choice([0, 0.01, 0.06, 0.1, 0.5, 1], count))
    for probability in 0.9, 0.9437, 0.98:
        guarantee = fleet.guarantee(probability)
        assert guarantee.guaranteed_mw.sum() == pytest.approx(guarantee.total_mw)
        assert (guarantee.guaranteed_mw >= 0).all()
        assert (guarantee.guaranteed_mw <= fleet.capacity_mw).all()


def test_a_probability_outside_the_search_is_refused():
    with pytest.raises(ValueError, match="not a step"):
        ThermalFleet(np.array([10.0]), np.array([0.1])).guarantee(0.99)
