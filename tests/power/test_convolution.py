from itertools import product

import numpy as np
import pytest

from liquida.assets.power.convolution import convolve, leave_each_out, round_capacity


def random_fleet(seed):
    rng = np.random.default_rng(seed)
    return rng.choice([0, 2.5, 7.31, 10, 10, 25], 7), rng.choice([0, 0.03, 0.03, 0.2, 0.5, 1], 7)


def assert_matches_enumeration(fleet, capacity, rate):
    is_up = np.array(list(product([0, 1], repeat=len(capacity))))
    mw, chance = (is_up @ capacity).round(2), np.where(is_up, 1 - rate, rate).prod(axis=1)
    loads = np.concatenate([mw, mw + 0.004, [-5, 1e4]])
    short = loads[:, None] - mw
    assert fleet.loss_of_load(loads) == pytest.approx((short > 0) @ chance, abs=1e-12)
    assert fleet.unserved_mw(loads) == pytest.approx(short.clip(0) @ chance, abs=1e-9)
    for p in 0.5, 0.9, 0.97, 0.98:
        assert fleet.firm_mw(p) == max(x for x in mw if chance[mw >= x].sum() >= p - 1e-12)


@pytest.mark.parametrize("seed", range(12))
def test_the_fleet_and_each_leave_one_out_match_enumeration(seed):
    capacity, rate = random_fleet(seed)
    assert_matches_enumeration(convolve(capacity, rate), capacity, rate)
    without = dict(leave_each_out(capacity, rate))
    assert sorted(without) == list(range(7))
    for unit, rest in without.items():
        assert_matches_enumeration(rest, np.delete(capacity, unit), np.delete(rate, unit))


@pytest.mark.parametrize("seed", range(12))
def test_the_tail_beyond_the_worst_outage_moves_no_firm_capacity(seed):
    capacity, rate = random_fleet(seed)
    probabilities = np.linspace(0.5, 0.98, 49)
    worst_mw = capacity.sum() - convolve(capacity, rate).firm_mw(0.98)
    whole = dict(leave_each_out(capacity, rate))
    for unit, rest in leave_each_out(capacity, rate, worst_outage_mw=worst_mw):
        assert rest.firm_mw(probabilities).tolist() == whole[unit].firm_mw(probabilities).tolist()
        assert rest.most_mw - rest.least_mw < worst_mw + 0.011 * rest.step


def test_a_group_leaves_together():
    capacity, rate = random_fleet(3)
    group = np.array([4, 9, 4, 2, 9, 9, 7])
    without = dict(leave_each_out(capacity, rate, group))
    assert sorted(without) == [2, 4, 7, 9]
    for label, rest in without.items():
        assert_matches_enumeration(rest, capacity[group != label], rate[group != label])


def test_the_grid_is_the_coarsest_that_is_exact():
    assert convolve(np.array([15.0, 25.0]), np.array([0.1, 0.1])).step == 500


def test_an_empty_fleet_has_nothing():
    assert convolve(np.empty(0), np.empty(0)).firm_mw(0.9) == 0
    assert not list(leave_each_out(np.empty(0), np.empty(0)))


def test_half_a_hundredth_rounds_up():
    assert round_capacity(np.array([1.005, 2.675, 1.004])).tolist() == [1.01, 2.68, 1.0]


@pytest.mark.parametrize(
    ("capacity", "rate", "cause"),
    [
        (-1, 0.1, "capacity"),
        (np.nan, 0.1, "capacity"),
        (1, 1.1, "outage rate"),
        (1, np.nan, "outage rate"),
        (1e9, 0.1, "levels"),
    ],
)
def test_bad_units_are_refused(capacity, rate, cause):
    with pytest.raises(ValueError, match=cause):
        convolve(np.array([0.01, capacity]), np.array([0.1, rate]))
