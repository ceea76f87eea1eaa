"""The linear system that each Newton step of the storage schedule solves.

Stores meet only in each hour's total output, and hours only in the stores' levels. With outputs,
releases and levels eliminated, one value of stored energy per store and hour is left, in a band
as wide as there are stores. A general sparse solver does not find that form.
"""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import linalg

from liquida.assets.power.adequacy.stores import Stores
from liquida.assets.power.arrays import Floats

# Keeps the band positive definite through rounding, at the least cost that does.
_REGULARISATIONS = (1e-14, 1e-11, 1e-8)


class Point(NamedTuple):
    """A schedule, a change to one, or a gradient on one. Each part is [hour, store]."""

    output: Floats
    release: Floats
    level: Floats


def imbalance(stores: Stores, release: Floats, level: Floats) -> Floats:
    """What each store lets go and keeps in each hour, less what comes from upstream."""
    net = _less_upstream(stores, release) + level
    net[1:] -= level[:-1]
    return net


def pull_of_values(stores: Stores, value: Floats) -> tuple[Floats, Floats]:
    """The transpose of `imbalance`: what values of stored energy charge releases and levels."""
    on_release, on_level = value.copy(), value.copy()
    for up, down in stores.links:
        on_release[:, up] -= value[:, down]
    on_level[:-1] -= value[1:]
    return on_release, on_level


def _less_upstream(stores: Stores, release: Floats) -> Floats:
    net = release.copy()
    for up, down in stores.links:
        net[:, down] -= release[:, up]
    return net


def _hourly_dot(left: Floats, right: Floats) -> Floats:
    return np.asarray(np.einsum("hs,hs->h", left, right))


class Newton:
    """Factorised once, and solved for any pull.

    `stiffness` is each limit's multiplier over its slack, in the order of `schedule._slacks`.
    `curvature` is the risk's second derivative in each hour.
    """

    def __init__(self, stores: Stores, stiffness: Floats, curvature: Floats) -> None:
        turbining, charging, floor, ceiling, empty, full = stiffness
        gain, charging_gain = stores.gain, stores.charging_gain
        bounded = floor + ceiling
        self._stores = stores
        self._output_give = 1 / (turbining + charging + bounded)
        self._passed_on = (gain * turbining + charging_gain * charging) * self._output_give
        self._release_give = 1 / (
            self._output_give
            * (
                turbining * charging * (gain - charging_gain) ** 2
                + (gain**2 * turbining + charging_gain**2 * charging) * bounded
            )
        )
        self._level_give = 1 / (empty + full)
        self._level_give[-1] = 0
        self._reach = self._passed_on * self._release_give
        self._output_coupling = curvature / (1 + curvature * self._output_give.sum(axis=1))
        self._release_coupling = self._output_coupling / (
            1 + self._output_coupling * _hourly_dot(self._passed_on, self._reach)
        )
        self._factor = self._factorise()

    def solve(self, pull: Point, shortfall: Floats | float) -> tuple[Point, Floats]:
        """The step that also makes up `shortfall` in the balances, and the change in values."""
        alone = self._outputs(pull.output)
        on_release = pull.release + self._passed_on / self._output_give * alone
        free = imbalance(self._stores, self._releases(on_release), self._level_give * pull.level)
        free -= shortfall
        value = linalg.cho_solve_banded(
            (self._factor, True), free.ravel(), overwrite_b=True, check_finite=False
        ).reshape(free.shape)
        from_release, from_level = pull_of_values(self._stores, value)
        release = self._releases(on_release - from_release)
        output = alone + self._outputs(self._passed_on / self._output_give * release)
        return Point(output, release, self._level_give * (pull.level - from_level)), value

    def _outputs(self, pull: Floats) -> Floats:
        shared = self._output_coupling * _hourly_dot(self._output_give, pull)
        return np.asarray(self._output_give * (pull - shared[:, None]))

    def _releases(self, pull: Floats) -> Floats:
        shared = self._release_coupling * _hourly_dot(self._reach, pull)
        return np.asarray(self._release_give * pull - self._reach * shared[:, None])

    def _factorise(self) -> Floats:
        for regularisation in _REGULARISATIONS:
            try:
                band = self._band(regularisation)
                return linalg.cholesky_banded(
                    band, overwrite_ab=True, lower=True, check_finite=False
                )
            except linalg.LinAlgError:
                continue
        raise linalg.LinAlgError("the schedule's equations are singular")

    def _band(self, regularisation: float) -> Floats:
        hours, count = self._reach.shape
        reach = np.zeros((hours, 2 * count))
        reach[:, :count] = _less_upstream(self._stores, self._reach)
        band = np.einsum(
            "hs,hsk->hsk",
            reach[:, :count] * -self._release_coupling[:, None],
            sliding_window_view(reach, count + 1, axis=1),
            order="C",
        )
        diagonal = self._release_give + self._level_give
        diagonal[1:] += self._level_give[:-1]
        for up, down in self._stores.links:
            diagonal[:, down] += self._release_give[:, up]
            band[:, up, down - up] -= self._release_give[:, up]
        band[:, :, 0] += diagonal * (1 + regularisation)
        band[:, :, count] = -self._level_give
        return np.asarray(band.reshape(hours * count, count + 1).T)
