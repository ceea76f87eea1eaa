"""What the other rivers give in the peak hour when one is absent, placing few of the cases.

Placing them all takes time that grows with the square of their number. But each placement bounds
the others. Its schedules stay feasible whichever river is absent, and no schedule of a river is
worth more than its own when each hour is priced at the residual load.
"""

from collections.abc import Mapping, Sequence

import numpy as np
from scipy import sparse

from liquida.assets.power.arrays import Flags, Floats
from liquida.assets.power.placement import Schedule, most_worth, schedule
from liquida.assets.power.quadratic import Constraints, UnsettledScheduleError, nearest
from liquida.assets.power.water import Plant

# As a share of the squared load: ten times the widest gap at which the solver may stop.
_SOLVER_ERROR = 1e-8


class Absences:
    """`river_of` names each plant's river, and no water passes from one river to another.

    >>> lakes = [Plant(name, 30, mw_per_m3s=2, inflow_m3s=5, storage_hm3=1) for name in "AB"]
    >>> load_mw = np.array([50.0, 100.0, 80.0])
    >>> absences = Absences(load_mw, lakes, {"A": "a", "B": "b"}, schedule(load_mw, lakes))
    >>> absences.others_exceed("a", 24), absences.others_exceed("b", 26)
    (True, False)
    """

    def __init__(
        self,
        load_mw: Floats,
        plants: Sequence[Plant],
        river_of: Mapping[str, str],
        together: Schedule,
    ) -> None:
        self._load_mw, self._plants, self._peak = load_mw, plants, load_mw.argmax()
        rivers = [river_of[plant.name] for plant in plants]
        self._row = {name: row for row, name in enumerate(sorted(set(rivers)))}
        self._has: Flags = np.array([[river == name for river in rivers] for name in self._row])
        # For each placement so far: output by river and hour, prices by hour, and worth by river.
        self._outputs_mw = [self._has @ together.split_mw]
        self._prices = [load_mw - together.total_mw]
        self._worths = [self._outputs_mw[0] @ self._prices[0]]

    def others_exceed(self, river: str, mw: float) -> bool:
        """Whether the other rivers, placed without this one, give more in the peak hour."""
        low_mw, high_mw = self.bounds_mw(river)
        if low_mw <= mw <= high_mw:
            return self._place_without(river) > mw
        return low_mw > mw

    def bounds_mw(self, river: str) -> tuple[float, float]:
        """The least and the most that the others can be found to give in the peak hour.

        Their true output is the nearest to the load in a convex set. `inner` is in that set, and
        `outer` is the nearest in a wider one. So the squares of its distances to the two add up
        to no more than the gap between their squared residuals, which confines it to a ball.
        """
        others = np.arange(len(self._row)) != self._row[river]
        try:
            inner = _nearest_blend(self._load_mw, np.array(self._outputs_mw)[:, others].sum(axis=1))
            outer = _nearest_worth_no_more(
                self._load_mw, np.array(self._prices), np.array(self._worths)[:, others].sum(axis=1)
            )
        except UnsettledScheduleError:
            return -np.inf, np.inf
        gap = _squared(self._load_mw - inner) - _squared(self._load_mw - outer)
        gap += _SOLVER_ERROR * _squared(self._load_mw)
        radius_mw = np.sqrt(max(gap / 2 - _squared(inner - outer) / 4, 0))
        middle_mw = (inner + outer)[self._peak] / 2
        return float(middle_mw - radius_mw), float(middle_mw + radius_mw)

    def _place_without(self, river: str) -> float:
        row = self._row[river]
        stays = ~self._has[row]
        staying = [plant for plant, kept in zip(self._plants, stays, strict=True) if kept]
        absent = [plant for plant, kept in zip(self._plants, stays, strict=True) if not kept]
        if not any(plant.generates for plant in staying):
            return 0.0
        placed = schedule(self._load_mw, staying)
        output_mw, price = self._has[:, stays] @ placed.split_mw, self._load_mw - placed.total_mw
        worth = output_mw @ price
        # The absent river will be among the others in the cases to come.
        output_mw[row], worth[row] = self._outputs_mw[0][row], most_worth(price, absent)
        self._outputs_mw.append(output_mw)
        self._prices.append(price)
        self._worths.append(worth)
        return float(placed.total_mw[self._peak])


def _nearest_blend(load_mw: Floats, outputs_mw: Floats) -> Floats:
    """The weights may add up to less than one, as water can always be spilled."""
    count = len(outputs_mw)
    weights = Constraints(
        sparse.csr_array(np.ones((1, count))), np.ones(1), np.zeros(count), np.ones(count)
    )
    return nearest(load_mw, sparse.csr_array(outputs_mw.T), weights)


def _nearest_worth_no_more(load_mw: Floats, prices: Floats, worths: Floats) -> Floats:
    free, scale = np.full(len(load_mw), np.inf), max(float(np.linalg.norm(load_mw)), 1.0)
    limits = Constraints(sparse.csr_array(prices / scale), worths / scale, -free, free)
    return nearest(load_mw, sparse.eye_array(len(load_mw), format="csr"), limits)


def _squared(mw: Floats) -> float:
    return float(mw @ mw)
