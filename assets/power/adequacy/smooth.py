"""A smooth stand-in for the loss-of-load probability, which is the slope of EENS."""

from dataclasses import dataclass

import numpy as np

from liquida.assets.power.arrays import Floats
from liquida.assets.power.convolution import Availability

_POINTS_PER_WIDTH = 4
_REACH = 30 * _POINTS_PER_WIDTH
_MARGIN = 10 * _POINTS_PER_WIDTH
_KERNEL = np.cosh(np.arange(-_REACH, _REACH + 1) / (2 * _POINTS_PER_WIDTH)) ** -2.0
_KERNEL /= _KERNEL.sum()
_MAX_WIDTHS = 5000


@dataclass(frozen=True)
class SmoothRisk:
    """P(available + noise < load), for logistic noise. In logarithms, as it spans many decades."""

    first_mw: float
    spacing_mw: float
    log_probability: Floats

    @classmethod
    def of(cls, firm: Availability, width_mw: float) -> "SmoothRisk":
        span_mw = firm.most_mw - firm.least_mw
        spacing = max(width_mw, span_mw / _MAX_WIDTHS) / _POINTS_PER_WIDTH
        points = np.arange(-_MARGIN - _REACH, span_mw / spacing + 2 * _REACH + 1)
        edges_mw = firm.least_mw + (points - 0.5) * spacing
        mean_probability = np.diff(firm.unserved_mw(edges_mw)) / spacing
        blurred = np.convolve(mean_probability, _KERNEL, mode="valid").clip(1e-300, 1)
        return cls(
            firm.least_mw - _MARGIN * spacing, spacing, np.maximum.accumulate(np.log(blurred))
        )

    def at(self, load_mw: Floats) -> tuple[Floats, Floats]:
        """The logarithm and its slope per MW. The ends go on as straight lines."""
        position = (load_mw - self.first_mw) / self.spacing_mw
        cell = position.clip(0, len(self.log_probability) - 2).astype(np.intp)
        start = self.log_probability[cell]
        rise = self.log_probability[cell + 1] - start
        return np.minimum(start + rise * (position - cell), 0), rise / self.spacing_mw


def log_total(logs: Floats) -> float:
    top = logs.max()
    return float(top + np.log(np.exp(logs - top).sum()))
