"""The demo's dispatch is physical in any season, year and seed."""

import numpy as np
import pytest

from liquida.assets.markets.bolivia.demo.dispatch import operate
from liquida.assets.markets.bolivia.demo.events import draw_log
from liquida.assets.markets.bolivia.demo.region import build_region
from liquida.assets.markets.bolivia.demo.thermal import STATION_MEAN_C
from liquida.demo import shapes
from liquida.demo.clock import Clock, chance

MONTHS = ("2024-11", "2025-02", "2025-06", "2025-08", "2028-02", "2033-12", "2034-10")


@pytest.mark.parametrize(("seed", "month"), list(enumerate(MONTHS)))
def test_units_keep_to_their_limits_and_their_outages(seed, month):
    region, clock, rng = build_region(1, seed), Clock(month, 15), chance(seed, month)
    weather = {name: shapes.temperature(clock, rng, c) for name, c in STATION_MEAN_C.items()}
    log = draw_log(region.units, clock, rng)
    operation = operate(region, clock, log, weather, rng)

    shares = operation.unit_mw / [unit.capacity_mw for unit in region.units]
    assert 0 <= shares.min() < shares.max() <= 1.02
    losses = operation.unit_mw.sum(axis=1) / operation.load_mw.sum(axis=1) - 1
    assert losses.min() > 0
    assert 0.018 < losses.mean() < 0.035
    power = dict(zip((unit.name for unit in region.units), operation.unit_mw.T, strict=True))
    for event in log.events:
        during = power[event.unit][event.span]
        if event.state in ("forced_outage", "maintenance"):
            assert not during.any()
        elif event.state != "called":
            assert 0 < during.max() <= (event.mw or np.inf)
