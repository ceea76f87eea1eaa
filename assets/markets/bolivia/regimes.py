"""The units' events and operating regimes (NO 3 §6). Arrays are (intervals × units)."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from liquida.assets.power.arrays import Flags, Floats, Indices
from liquida.assets.power.compare import is_below
from liquida.assets.power.spans import Intervals, Spans

LOADED_SHARE = 0.94
"""Of the optimal power. Above it a unit has no room left to follow demand."""
OUTAGE_STATES = ("forced_outage", "maintenance", "removed")


class Regime(IntEnum):
    TEST = 0
    TRANSITION = 1
    PERMANENT = 2


@dataclass(frozen=True)
class UnitEvents:
    """One entry per event. `area` is NONE where the event names none."""

    spans: Spans
    state: NDArray[np.str_]
    cause: NDArray[np.str_]
    area: Indices

    def of_state(self, *states: str) -> "UnitEvents":
        keep = np.isin(self.state, states)
        return UnitEvents(
            self.spans.where(keep), self.state[keep], self.cause[keep], self.area[keep]
        )

    @property
    def outages(self) -> Spans:
        return self.of_state(*OUTAGE_STATES).spans


def find_regimes(
    intervals: Intervals, events: UnitEvents, running: Flags, power_mw: Floats, optimal_mw: Floats
) -> Indices:
    """Whether each unit is in test, transition or permanent regime (NO 3 §6)."""
    outages, maintenance = events.outages, events.of_state("maintenance").spans
    test = events.of_state("test").spans.touch(intervals)
    starting = outages.cover(intervals.shifted(-1)) | outages.cover(intervals.shifted(-2))
    stopping = maintenance.cover(intervals.shifted(1)) | maintenance.cover(intervals.shifted(2))
    transition = running & is_below(power_mw, LOADED_SHARE * optimal_mw) & (starting | stopping)
    return np.select([test, transition], [Regime.TEST, Regime.TRANSITION], Regime.PERMANENT)
