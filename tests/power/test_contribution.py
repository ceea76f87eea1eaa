"""Expected contributions and imports, against enumeration and plain convolution."""

from itertools import product

import numpy as np
import pytest

from liquida.assets.power.contribution import equalising_imports, expected_contributions
from liquida.assets.power.convolution import convolve
from liquida.assets.power.placement import flattening_mw


def enumerated(offer_mw, rate, demand_mw):
    """The mean of each unit's power over the states in which the demand is covered."""
    states = np.array(list(product([0, 1], repeat=len(rate))))
    weights = np.where(states, 1 - rate, rate).prod(axis=1) * (
        states @ offer_mw >= demand_mw - 1e-9
    )
    return weights @ states * offer_mw / weights.sum(), weights.sum()


@pytest.mark.parametrize("seed", range(40))
def test_a_small_fleet_agrees_with_every_state_counted(seed):
    rng = np.random.default_rng(seed)
    offer_mw = rng.integers(0, 400, 9) / rng.choice([1, 10])
    rate = rng.choice([0, 0.01, 0.15, 0.3, 0.5, 0.6, 0.97, 1], 9)
    is_present = rng.random((5, 9)) < 0.85
    demand_mw = rng.uniform(0, 1) * (is_present @ (offer_mw * (rate < 1))).min()
    mw, covered = expected_contributions(offer_mw, rate, is_present, demand_mw)
    for fleet, present in enumerate(is_present):
        expected_mw, probability = enumerated(offer_mw * present, rate, demand_mw)
        assert mw[fleet] == pytest.approx(expected_mw, abs=1e-7)
        assert covered[fleet] == pytest.approx(probability)


@pytest.mark.parametrize("share", [0.5, 0.8, 0.9, 0.97])
def test_a_large_fleet_agrees_with_convolving_the_others_however_tight(share):
    rng = np.random.default_rng(1)
    offer_mw = np.round(rng.lognormal(1, 1.3, 120), 1)
    rate = np.append([0.45, 0.5, 0.55, 0.7, 0.95], rng.beta(1, 9, 115))
    demand_mw = share * offer_mw.sum() + 0.03

    def covers(units, mw):
        fleet = convolve(offer_mw[units], rate[units])
        return fleet.probability[fleet.levels_mw >= mw].sum()

    [mw], _ = expected_contributions(offer_mw, rate, np.ones((1, 120), bool), demand_mw)
    for unit in [*range(8), offer_mw.argmax()]:
        others = covers(np.arange(120) != unit, demand_mw - offer_mw[unit])
        expected_mw = offer_mw[unit] * (1 - rate[unit]) * others / covers(slice(None), demand_mw)
        assert mw[unit] == pytest.approx(expected_mw, rel=1e-6)


def test_a_demand_that_cannot_be_covered_leaves_the_plain_expectation():
    present = np.array([[True, True], [True, False], [False, False]])
    mw, covered = expected_contributions(np.array([10.0, 20.0]), np.array([0.1, 0.2]), present, 25)
    assert covered == pytest.approx([0.72, 0, 0])
    assert mw == pytest.approx(np.array([[10, 20], [9, 0], [0, 0]]))


@pytest.mark.parametrize("seed", range(30))
def test_imports_balance_and_only_a_full_link_leaves_a_lower_margin(seed):
    rng = np.random.default_rng(seed)
    initial_mw, peak_mw = rng.uniform(1, 500, (2, 4))
    limit_mw = rng.choice([0, 20, 100, np.inf], 4)
    import_mw = equalising_imports(initial_mw, peak_mw, limit_mw)
    margins = initial_mw / (peak_mw - import_mw)
    assert import_mw.sum() == pytest.approx(0, abs=1e-6)
    assert (import_mw <= limit_mw + 1e-6).all()
    assert margins[import_mw < limit_mw - 1e-6] == pytest.approx(margins.max())


@pytest.mark.parametrize("seed", range(20))
def test_a_store_keeps_its_limits_and_never_deepens_a_day(seed):
    rng = np.random.default_rng(seed)
    load_mw, power_mw, hours = rng.uniform(50, 100, 24), rng.uniform(1, 60), rng.uniform(0.5, 30)
    mw = flattening_mw(load_mw, power_mw, power_mw * hours, 0.8)
    given_mwh = mw.clip(min=0).sum()
    assert 0 < given_mwh <= power_mw * hours + 1e-6
    assert given_mwh == pytest.approx(-0.8 * mw.clip(max=0).sum())
    assert np.abs(mw).max() <= power_mw
    assert (load_mw - mw)[mw > 1e-6].min() >= (load_mw - mw)[mw < -1e-6].max() - 1e-5
