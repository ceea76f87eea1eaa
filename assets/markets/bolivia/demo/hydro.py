"""The rivers: cascades, reservoirs, and the energy that dry and wet years bring."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import zip_longest

import numpy as np

from liquida.assets.markets.bolivia.demo.region import Region
from liquida.assets.power.arrays import Floats
from liquida.demo import shapes
from liquida.demo.writing import Row

_STORAGE_HM3 = {
    "Deshielo Alto": 14,
    "Deshielo Medio": 0.2,
    "Deshielo Bajo": 0.1,
    "Neblina Alto": 30,
    "Neblina Bajo": 0.15,
    "Espumal Alto": 120,
    "Espumal Medio": 0.3,
    "Remansal": 150,
}
_SCENARIOS = 20
_DRY_WEEKS = np.arange(18, 44)


def river_share(day: Floats) -> Floats:
    """The share of hydro capacity that the water keeps running, on days since any 1 January."""
    return 0.47 + 0.15 * shapes.yearly_wave(day, highest_on=45)


def plant_rows(region: Region) -> Iterator[Row]:
    """Each plant turbines more water than the one above it."""
    capacities_mw = _capacities_mw(region)
    cascades: dict[str, list[str]] = {}
    for plant in capacities_mw:
        cascades.setdefault(plant.split()[0], []).append(plant)
    for cascade, plants in cascades.items():
        for step, (plant, below) in enumerate(zip_longest(plants, plants[1:])):
            yield {
                "plant": region.label(plant),
                "cascade": region.label(cascade),
                "mw_per_m3s": round(capacities_mw[plant] / (10 + 2 * step), 3),
                "downstream": below and region.label(below),
                "storage_hm3": _STORAGE_HM3.get(plant, 0),
            }


def scenario_rows(region: Region, year: int, rng: np.random.Generator) -> Iterator[Row]:
    """The weeks that the study reads. A dry year is dry on every river, more or less."""
    wetness = rng.lognormal(0, 0.1, (_SCENARIOS, 1))
    usual_share = river_share(7 * _DRY_WEEKS.astype(np.float64) - 3.5)
    for plant, capacity_mw in _capacities_mw(region).items():
        shares = usual_share * wetness * rng.lognormal(0, 0.05, (_SCENARIOS, 1))
        shares *= rng.uniform(0.95, 1.05, shares.shape)
        for scenario, weekly_gwh in enumerate(shares * capacity_mw * 168 / 1000, start=1):
            for week, gwh in zip(_DRY_WEEKS.tolist(), weekly_gwh.round(4).tolist(), strict=True):
                yield {
                    "year": year,
                    "plant": region.label(plant),
                    "scenario": scenario,
                    "week": week,
                    "gwh": gwh,
                }


def _capacities_mw(region: Region) -> dict[str, float]:
    capacities_mw: dict[str, float] = defaultdict(float)
    for unit in region.units:
        if unit.kind == "hydro":
            capacities_mw[unit.plant] += unit.capacity_mw
    return capacities_mw
