"""What a river system can generate, hour by hour, as sparse constraints for any objective."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf

import numpy as np
from scipy import sparse

from liquida.assets.power.arrays import Flags, Floats
from liquida.assets.power.quadratic import Constraints
from liquida.language import english

M3S_HOURS_PER_HM3 = 1e6 / 3600


class RiverLoopError(Exception):
    """Water would come back to a plant that it has passed."""


@dataclass(frozen=True)
class Plant:
    """A plant on a river.

    `inflow_m3s` is its own inflow, constant or hourly. `energy_mwh` caps its total output.
    """

    name: str
    capacity_mw: float
    mw_per_m3s: float
    inflow_m3s: float | Floats
    storage_hm3: float = 0.0
    downstream: str | None = None
    energy_mwh: float = inf

    @property
    def generates(self) -> bool:
        return self.capacity_mw > 0 and self.energy_mwh > 0


@dataclass(frozen=True)
class WaterBalance:
    """The variables are each generating plant's MW by hour, then each reservoir's level."""

    constraints: Constraints
    generating: Flags
    hours: int

    def output(self, weights: Floats) -> sparse.csr_array:
        """The matrix that gives each hour's sum of the plants' MW, with one weight a plant."""
        matrix = _each_hour(weights[None, self.generating], sparse.eye_array(self.hours))
        return _widened(matrix, len(self.constraints.lower))


def catchments(plants: Sequence[Plant]) -> Flags:
    """[i, j]: whether plant j's water passes plant i. A plant that is not listed is the sea.

    >>> catchments([Plant("A", 1, 1, 1, downstream="B"), Plant("B", 1, 1, 0)]).tolist()
    [[True, False], [True, True]]
    """
    index: dict[str | None, int] = {plant.name: i for i, plant in enumerate(plants)}
    passes = np.zeros((len(plants), len(plants)), dtype=bool)
    for source in range(len(plants)):
        reached: int | None = source
        while reached is not None:
            if passes[reached, source]:
                raise RiverLoopError(
                    english("the water of {plant} flows back to it", plant=plants[reached].name)
                )
            passes[reached, source] = True
            reached = index.get(plants[reached].downstream)
    return passes


def natural_flows_m3s(plants: Sequence[Plant], hours: int) -> Floats:
    """What would pass each plant in each hour if nothing were stored."""
    inflows = np.array([np.broadcast_to(plant.inflow_m3s, hours) for plant in plants], dtype=float)
    return np.asarray(catchments(plants) @ inflows)


def water_balance(plants: Sequence[Plant], hours: int) -> WaterBalance:
    """A plant turbines at most its natural flow, less what is stored at it or above it.

    The rest is spilled, and so needs no variable. Water reaches the next plant in the same hour.
    Reservoirs start and end half full, and a level is counted from there, in m³/s-hours.
    """
    generating = np.array([plant.generates for plant in plants])
    half_full = np.array([plant.storage_hm3 for plant in plants]) * M3S_HOURS_PER_HM3 / 2
    storing = half_full > 0
    m3s_per_mw = np.diag([1 / plant.mw_per_m3s for plant in plants])
    # The last hour's level is no variable: it is the first again.
    filling = sparse.eye_array(hours, hours - 1) - sparse.eye_array(hours, hours - 1, k=-1)
    turbined = _each_hour(m3s_per_mw[:, generating], sparse.eye_array(hours))
    stored = _each_hour(catchments(plants)[:, storing].astype(float), filling)

    capacity_mw = np.repeat([plant.capacity_mw for plant in plants if plant.generates], hours)
    swing = np.repeat(half_full[storing], hours - 1)
    water = Constraints(
        rows=sparse.hstack([turbined, stored], format="csr"),
        limits=natural_flows_m3s(plants, hours).ravel(),
        lower=np.concatenate([np.zeros_like(capacity_mw), -swing]),
        upper=np.concatenate([capacity_mw, swing]),
    )

    energy_mwh = np.array([plant.energy_mwh for plant in plants if plant.generates])
    capped = np.isfinite(energy_mwh)
    energy = _each_hour(np.eye(len(capped))[capped], sparse.coo_array(np.ones((1, hours))))
    energy = _widened(energy, len(water.lower))
    return WaterBalance(water.with_rows(energy, energy_mwh[capped]), generating, hours)


def _widened(matrix: sparse.csr_array, width: int) -> sparse.csr_array:
    parts = matrix.data, matrix.indices, matrix.indptr
    return sparse.csr_array(parts, shape=(matrix.shape[0], width))


def _each_hour(by_plant: Floats, by_hour: sparse.sparray) -> sparse.csr_array:
    return sparse.csr_array(sparse.kron(sparse.coo_array(by_plant), by_hour, format="csr"))
